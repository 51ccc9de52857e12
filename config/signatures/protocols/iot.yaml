- protocol: mqtt
  category: iot
  source: OASIS MQTT 3.1.1 and 5.0, sections 2 and 3
  ports: [tcp/1883]
  rules:
    - name: connect
      transport: tcp
      side: client
      match:
        - hex: "10"
        - { number: varint, skip: 0, in: 10-0xfffffff }
        - { text: ["\0\x04MQTT", "\0\x06MQIsdp"], skip: 0 }
    - name: publish
      transport: tcp
      ports: 1883
      match:
        - hex: "3?"
        - { length: varint, skip: 0, rest: true }
        - { number: u16, skip: 0, in: 1-1024 } # topic
        - { chars: printable, skip: 0 }
    - name: publish-any-port
      transport: tcp
      priority: 35
      match:
        - hex: ["30", "31", "32", "33", "34", "35"]
        - { length: varint, skip: 0, rest: true }
        - { number: u16, skip: 0, in: 4-255 }
        - { chars: visible, skip: 0, count: 4 }
    - name: subscribe
      transport: tcp
      ports: 1883
      match:
        - hex: ["82", "a2"]
        - { length: varint, skip: 0, rest: true }
        - { hex: "00", skip: 2 }
    - name: acknowledgement
      transport: tcp
      ports: 1883
      match:
        - hex: ["20 02", "40 02", "50 02", "62 02", "70 02", "90 03", "b0 02", "c0 00", "d0 00"]
        - { length: varint, offset: 1, rest: true }
  examples:
    - { transport: tcp, messages: [{ client_hex: "100d 0004 4d515454 04 02 003c 0001 61" }] }
    - { near_miss: true, transport: tcp, port: 1883, messages: [{ client_hex: "100d 0004 4d515858 04 02 003c 0001 61" }] }
