# yaml-language-server: $schema=/usr/share/doc/crewsync/config/crewsync.schema.json
# The service's configuration. Put your crew's seats and sources in place of these, and then:
#   crewsync check /etc/crewsync/crewsync.yaml
#   systemctl enable --now crewsync
# The manual and more examples are in /usr/share/doc/crewsync.

data-dir: /var/lib/crewsync

crews:
  - id: unit1
    members: # Ids name seats, not people.
      - {id: ro, label: Reactor operator, source: {type: amplifier, port: 5001, labels: [Fp1, Fp2, F3, F4, C3, C4, O1, O2]}}
      - {id: to, label: Turbine operator, source: {type: amplifier, port: 5002, labels: [Fp1, Fp2, F3, F4, C3, C4, O1, O2]}}

# Any other address than loopback needs encryption and log-in.
opcua: {bind: 127.0.0.1, port: 4840}
web: {bind: 127.0.0.1, port: 8080}
