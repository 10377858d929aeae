# yaml-language-server: $schema=crewsync.schema.json
# Neurofeedback for a pair: synchrony drives the console's Feedback view, and any LSL or OSC patch
# made for Hybrid Harmony. It runs as it is, on simulated people:
#
#   crewsync run config/neurofeedback.yaml
#
# Then open http://127.0.0.1:8080/#/feedback/pair. Values begin after the baseline, at 45 s.
# docs/reference/feedback.md describes every key under `feedback`.

crews:
  - id: pair
    protocol: baseline=45,task
    simulate:
      members: 2
      strength: 2
      scenario: rest=45,repeat,coupled=40,uncoupled=20
    # For real people, put this in place of `simulate`. These are two Muses on muse-lsl;
    # `crewsync discover` prints the lines for yours.
    # members:
    #   - {id: left, source: {type: lsl, name: Muse, source-id: "Muse00:55:DA:B0:1A:2B"}}
    #   - {id: right, source: {type: lsl, name: Muse, source-id: "Muse00:55:DA:B0:3C:4D"}}

analysis:
  hop: 0.5s
  metrics: [plv, power, bicoherence]   # bicoherence says whether the pair is above chance
  synchrony:
    window: 3s
    bands:                             # in the order of the outputs
      - {name: theta, low-hz: 4, high-hz: 8, weight: 1}
      - {name: alpha, low-hz: 8, high-hz: 12, weight: 1}
      - {name: beta, low-hz: 12, high-hz: 30, weight: 1}
  power: {window: 4s}

feedback:
  metric: plv
  min: 0.2                             # the manual limits, which give 0 and 1
  max: 0.8
  baseline-weight: 0.5                 # halfway from those to the baseline's least and greatest
  no-value: nan                        # or skip, for a patch that cannot take NaN
  lsl:
    - {values: synchrony}              # the stream RValues
    - {values: power}                  # the stream Powervals
  osc:
    - {host: 127.0.0.1, port: 9000}    # /Rvalues/me

opcua: {enabled: false}
