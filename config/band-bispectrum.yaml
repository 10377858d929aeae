# yaml-language-server: $schema=crewsync.schema.json
# The band bispectrum of Mendoza-Armenta et al. (2024): two Enophones, referenced to linked ears.
# A baseline is kept for later runs. Take one from the console, or start once with
#   --set crews.pair.protocol=baseline=60,task

crews:
  - id: pair
    protocol: task
    members:
      - {id: a, source: {type: brainflow, board: ENOPHONE_BOARD, mac-address: "00:00:00:00:00:01"}}
      - {id: b, source: {type: brainflow, board: ENOPHONE_BOARD, mac-address: "00:00:00:00:00:02"}}

brainflow: {jar: /opt/brainflow/brainflow-jar-with-dependencies.jar}

analysis:
  metrics: [band_bispectrum]
  channels: [C3, C4]
  reference: [A1, A2]
