- protocol: slp
  category: discovery
  source: RFC 2608 section 8; RFC 2165 section 4
  ports: [udp/427, tcp/427]
  rules:
    - name: v2
      transport: udp
      ports: 427
      match: &slp-header
        - hex: "02 0? 00"
        - { number: u8, offset: 1, in: 1-11 } # function
        - { number: u16, offset: 12, in: 0-32 } # size of the language tag
        - { length: u24, offset: 2, trailing: true }
    - name: tcp
      transport: tcp
      ports: 427
      match: *slp-header
    - name: v1
      transport: udp
      ports: 427
      match:
        - hex: "01 0?"
        - { length: u16, offset: 2 }
        - { chars: letters, offset: 6, count: 2 } # language
  examples:
    - transport: udp
      port: 427
      messages: [{ client_hex: "02 09 000016 0000 000000 0007 0002 656e 0000 ffff 0000" }]
    - near_miss: true
      transport: udp
      port: 427
      messages: [{ client_hex: "02 0f 000016 0000 000000 0007 0002 656e 0000 ffff 0000" }]

- protocol: ws-discovery
  category: discovery
  source: OASIS Web Services Dynamic Discovery 1.1; SOAP-over-UDP 1.1
  ports: [udp/3702]
  rules:
    - name: envelope
      transport: udp
      ports: 3702
      priority: 60
      match:
        - { text: "<", depth: 4 } # after any byte order mark
        - { text: Envelope, skip: 0, depth: 160 }
    - name: any-port
      transport: udp
      priority: 60
      match:
        - text: "<?xml"
        - { text: [/ws/2005/04/discovery, /ws-dd/ns/discovery], depth: 1400 }
  examples:
    - { transport: udp, port: 3702, messages: [{ client: "<?xml version='1.0'?><s:Envelope>" }] }
    - { near_miss: true, transport: udp, port: 3702, messages: [{ client: "<?xml version='1.0'?><note/>" }] }

- protocol: ubiquiti
  category: discovery
  source: observed traffic
  ports: [udp/10001]
  rules:
    - name: probe
      transport: udp
      ports: 10001
      match:
        - hex: ["01 00 0000", "02 08 0000", "02 0a 0000"]
        - { size: 4 }
    - name: announcement
      transport: udp
      ports: 10001
      match:
        - hex: ["01 00", "02 0?"] # version, command
        - { length: u16, offset: 2, rest: true }
        - { length: u16, offset: 5, from: 4, rest: true, trailing: true } # first field
  examples:
    - { transport: udp, port: 10001, messages: [{ server_hex: "0100 0009 01 0006 020000000001" }] }
    - { near_miss: true, transport: udp, port: 10001, messages: [{ server_hex: "0100 0019 01 0006 020000000001" }] }

- protocol: mikrotik # MikroTik Neighbor Discovery
  category: discovery
  source: observed traffic
  ports: [udp/5678]
  rules:
    - name: announcement
      transport: udp
      ports: 5678
      match:
        - { hex: "0001 0006", offset: 4 } # The MAC address comes first.
        - { size: 14-1500 }
    - name: probe
      transport: udp
      ports: 5678
      priority: 40
      match:
        - hex: "00000000"
        - { size: 4 }
  examples:
    - { transport: udp, port: 5678, messages: [{ client_hex: "0000 0007 0001 0006 020000000001 0005 0002 7231" }] }
    - near_miss: true
      transport: udp
      port: 5678
      messages: [{ client_hex: "0000 0007 0001 0007 020000000001 0005 0002 7231" }]
