# gb is the size of the sample's reads.
samples:
  - { id: liver, gb: 3 }
  - { id: lung, gb: 2 }
  - { id: heart, gb: 4 }
  - { id: kidney, gb: 2 }
  - { id: spleen, gb: 3 }
  - { id: brain, gb: 6 }
  - { id: skin, gb: 1 }
  - { id: muscle, gb: 5 }
