patients:
  - id: P1
    samples:
      - tissue: tumour
        lanes:
          - { id: L1, reads: 120 }
          - { id: L2, reads: 95 }
      - tissue: normal
        lanes:
          - { id: L1, reads: 60 }
  - id: P2
    samples:
      - tissue: tumour
        lanes:
          - { id: L1, reads: 80 }
          - { id: L2, reads: 70 }
          - { id: L3, reads: 40 }
