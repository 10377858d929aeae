# yaml-language-server: $schema=crewsync.schema.json
# Ten group-synchronised amplifiers of 8 channels at 1 kHz, each on its own port.
# To try it without hardware: crewsync simulate --members 10 --amplifiers 5001
# For real amplifiers, each source also needs the address to listen on; see docs/reference/sources.md.

crews:
  - id: room
    protocol: baseline=90,task
    members:
      - {id: ro, source: {type: amplifier, port: 5001}}
      - {id: to, source: {type: amplifier, port: 5002}}
      - {id: ss, source: {type: amplifier, port: 5003}}
      - {id: eo, source: {type: amplifier, port: 5004}}
      - {id: sta, source: {type: amplifier, port: 5005}}
      - {id: sro, source: {type: amplifier, port: 5006}}
      - {id: bop, source: {type: amplifier, port: 5007}}
      - {id: ao, source: {type: amplifier, port: 5008}}
      - {id: sm, source: {type: amplifier, port: 5009}}
      - {id: rp, source: {type: amplifier, port: 5010}}
