- protocol: bacnet
  category: industrial
  source: ANSI/ASHRAE 135, annexes J and U
  ports: [udp/47808]
  rules:
    - name: link # Type (IPv4 or IPv6), function, length.
      transport: udp
      ports: 47808-47823
      match: [{ hex: ["81 0?", "82 0?"] }, { length: u16, offset: 2 }]
    - name: network # A unicast, broadcast, distributed or forwarded NPDU of version 1.
      transport: udp
      match:
        - hex: ["81 0a 00 ?? 01", "81 0b 00 ?? 01", "81 09 00 ?? 01", "81 04 00 ?? ???????????? 01"]
        - { length: u16, offset: 2 }
  examples:
    - { transport: udp, messages: [{ client_hex: "81 0b 0008 01 00 10 08" }] }
    - { transport: udp, port: 47808, messages: [{ client_hex: "81 05 0006 003c" }] }
    - { near_miss: true, transport: udp, port: 47808, messages: [{ client_hex: "81 0b 0018 01 00 10 08" }] }

- protocol: knxnet-ip
  category: industrial
  source: KNX Standard volume 3 part 8; ISO 22510
  ports: [udp/3671, tcp/3671]
  rules:
    - name: datagram
      transport: udp
      match: &knx-frame # Header size, version, service family.
        - hex: ["06 10 02", "06 10 03", "06 10 04", "06 10 05", "06 10 07", "06 10 09", "06 20 f0"]
        - { length: u16, offset: 4, repeats: true }
    - { name: stream, transport: tcp, match: *knx-frame }
    - name: stream-start # Further frames follow, or a part of one.
      transport: tcp
      ports: 3671
      priority: 45
      match: [{ hex: "06 10 0? ?? 00" }, { length: u16, offset: 4, in: 6-255, trailing: true }]
  examples:
    - { transport: udp, messages: [{ client_hex: "0610 0421 000a 04 01 00 00" }] }
    - { near_miss: true, transport: udp, port: 3671, messages: [{ client_hex: "0610 0421 001a 04 01 00 00" }] }

- protocol: cnp-ip
  category: industrial
  source: ISO/IEC 14908-4 (ANSI/CTA-852)
  ports: [udp/1628-1629]
  rules:
    - name: datagram
      transport: udp
      ports: 1628-1629
      match: &cnp-packet # Length, version, type.
        - { hex: "01", offset: 2 }
        - { number: u8, offset: 3, in: [1-8, 0x60-0x71] }
        - { length: u16, in: 20-1500, repeats: true }
    - { name: stream, transport: tcp, ports: 1628-1629, match: *cnp-packet }
  examples:
    - { transport: udp, port: 1628, messages: [{ client_hex: "0014 01 63 00000000 00000007 00000001 00000000" }] }
    - near_miss: true
      transport: udp
      port: 1628
      messages: [{ client_hex: "0014 05 63 00000000 00000007 00000001 00000000" }]

- protocol: art-net
  category: iot
  source: Art-Net 4 specification
  ports: [udp/6454]
  rules:
    - { transport: udp, match: [{ text: "Art-Net\0" }] }
  examples:
    - { transport: udp, messages: [{ client_hex: "4172742d4e657400 0020 000e 00 00" }] }
    - { near_miss: true, transport: udp, port: 6454, messages: [{ client: "Art-Network" }] }

- protocol: sacn
  category: iot
  source: ANSI E1.31 section 5
  ports: [udp/5568]
  rules:
    - transport: udp
      match: [{ text: "ASC-E1.17\0\0\0", offset: 4 }, { hex: "0010 0000" }] # sizes of the preamble and postamble
  examples:
    - { transport: udp, messages: [{ client_hex: "0010 0000 4153432d45312e3137000000 726e 00000004" }] }
    - { near_miss: true, transport: udp, port: 5568, messages: [{ client_hex: "0010 0000 4153432d45312e3138000000" }] }

- protocol: osc
  category: iot
  source: Open Sound Control 1.0
  rules:
    - { name: bundle, transport: udp, match: [{ text: "#bundle\0" }, { size: 16-65504, multiple_of: 4 }] }
    - name: message # An address padded to four bytes, then a comma and the type tags.
      transport: udp
      priority: 45
      match:
        - text: /
        - { chars: visible, skip: 0, count: 1-200 }
        - { text: ["\0,", "\0\0,", "\0\0\0,", "\0\0\0\0,"], skip: 0 }
        - { size: 8-65504, multiple_of: 4 }
  examples:
    - { transport: udp, messages: [{ client_hex: "2f6661646572 0000 2c660000 3f000000" }] }
    - { near_miss: true, transport: udp, messages: [{ client: "/fader,f" }] }

- protocol: atg
  category: industrial
  source: Veeder-Root serial interface manual for TLS tank gauges
  rules:
    - name: command # SOH, inquire or set, a function code and a tank number. The reply starts the same way.
      transport: tcp
      ports: 10001
      match:
        - text: ["\x01I", "\x01i", "\x01S", "\x01s", "\x01\r\nI", "\x01\r\nS"]
        - { chars: alphanumeric, skip: 0, count: 3 }
        - { chars: digits, skip: 0, count: 2 }
    - name: inventory
      transport: tcp
      match:
        - text: ["\x01I201", "\x01i201", "\x01\r\nI201"]
        - { chars: digits, skip: 0, count: 2 }
  examples:
    - { transport: tcp, port: 10001, messages: [{ client: "\x01I20200\r\n" }] }
    - { near_miss: true, transport: tcp, port: 10001, messages: [{ client: "\x01Invalid\r\n" }] }
