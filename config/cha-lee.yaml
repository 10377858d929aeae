# yaml-language-server: $schema=crewsync.schema.json
# The protocol of Cha and Lee (2019): two operators, frontal channels, rest, joint task, rest.
# It runs as it is, on a simulated pair. For people, replace `simulate` with members' sources,
# or use it on recordings: crewsync analyze --config config/cha-lee.yaml ro=a.edf to=b.edf

crews:
  - id: pair
    protocol: baseline=90,task=180,rest=90
    simulate: {members: 2, seconds: 360, scenario: "rest=90,coupled=180,rest=90"}

analysis:
  channels: [Fp1, Fp2]
  metrics: [bispectrum, bicoherence, mi, te, te_mib, pdc]
