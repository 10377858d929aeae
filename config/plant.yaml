# yaml-language-server: $schema=crewsync.schema.json
# One control room with LSL streams, an amplifier, InfluxDB, OPC UA and the console.
# `crewsync discover` prints the sources of your own streams.
# Check it with: crewsync check config/plant.yaml

data-dir: /var/lib/crewsync

crews:
  - id: unit1
    protocol: baseline=90,task # Leave it out to start idle, and let the supervisor step.
    members: # Ids name seats, not people.
      - id: ro
        label: Reactor operator
        source: {type: lsl, name: Reactor}
      - id: to
        label: Turbine operator
        source: {type: lsl, name: Turbine}
        channels: [AF7, AF8]
      - id: ss
        label: Shift supervisor
        source: {type: amplifier, port: 5003}
      # A headset on this computer also needs the key brainflow.jar.
      # - {id: eo, source: {type: brainflow, board: MUSE_2_BOARD, serial: Muse-1A2B}}

# brainflow: {jar: /opt/brainflow/brainflow-jar-with-dependencies.jar}

historian:
  influxdb:
    url: http://127.0.0.1:8086
    database: crewsync
    username: crewsync
    password-env: INFLUX_PASSWORD

# Any other address than loopback needs encryption and log-in.
opcua: {bind: 127.0.0.1, port: 4840}
web: {bind: 127.0.0.1, port: 8080}
