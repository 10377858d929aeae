# yaml-language-server: $schema=crewsync.schema.json
# Ten group-synchronised amplifiers of 8 channels at 1 kHz, each on its own port.
# To try it without hardware: crewsync simulate --members 10 --amplifiers 5001
# For real amplifiers, each source also needs the address to listen on; see docs/reference/sources.md.

crews:
  - id: room
    protocol: baseline=90,task
    members:
      - {id: ro, source: {type: amplifier, port: 5001, labels: &sites [Fp1, Fp2, F3, F4, C3, C4, O1, O2]}}
      - {id: to, source: {type: amplifier, port: 5002, labels: *sites}}
      - {id: ss, source: {type: amplifier, port: 5003, labels: *sites}}
      - {id: eo, source: {type: amplifier, port: 5004, labels: *sites}}
      - {id: sta, source: {type: amplifier, port: 5005, labels: *sites}}
      - {id: sro, source: {type: amplifier, port: 5006, labels: *sites}}
      - {id: bop, source: {type: amplifier, port: 5007, labels: *sites}}
      - {id: ao, source: {type: amplifier, port: 5008, labels: *sites}}
      - {id: sm, source: {type: amplifier, port: 5009, labels: *sites}}
      - {id: rp, source: {type: amplifier, port: 5010, labels: *sites}}
