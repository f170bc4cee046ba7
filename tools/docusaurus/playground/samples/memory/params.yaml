# The peak follows the input's size, except for wheat.
genomes:
  - { id: yeast, gb: 1, peak: 1.5 }
  - { id: maize, gb: 8, peak: 5.0 }
  - { id: worm, gb: 2, peak: 1.9 }
  - { id: fly, gb: 3, peak: 2.4 }
  - { id: rice, gb: 4, peak: 2.9 }
  - { id: mouse, gb: 6, peak: 3.8 }
  - { id: cress, gb: 2, peak: 1.8 }
  - { id: wheat, gb: 5, peak: 9.0 }
  - { id: frog, gb: 5, peak: 3.3 }
  - { id: bee, gb: 3, peak: 2.3 }
  - { id: zebrafish, gb: 4, peak: 2.8 }
  - { id: chicken, gb: 4, peak: 2.7 }
