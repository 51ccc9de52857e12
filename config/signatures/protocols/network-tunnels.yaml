# The decoder opens most VXLAN, Geneve, GTP-U and CAPWAP data packets. Their rules name those that it leaves closed.
- protocol: vxlan
  category: network
  source: RFC 7348 section 5; draft-ietf-nvo3-vxlan-gpe
  ports: [udp/4789, udp/4790]
  rules:
    - transport: udp
      ports: [4789, 4790, 8472]
      match:
        - hex: ["08 00 00 00 ?????? 00", "0c 00 00 0? ?????? 00", "88 ?0 ?? ?? ?????? 00"] # plain, GPE, group policy
        - { size: 22-65535 }
  examples:
    - { transport: udp, port: 4789, messages: [{ client_hex: "08000000 00002a00 020000000001 020000000002 88b5" }] }
    - near_miss: true
      transport: udp
      port: 4789
      messages: [{ client_hex: "08000000 00002a01 020000000001 020000000002 88b5" }]

- protocol: geneve
  category: network
  source: RFC 8926 section 3
  ports: [udp/6081]
  rules:
    - transport: udp
      ports: 6081
      match:
        - { hex: ["00 00 6558", "00 00 0800", "00 00 86dd"], mask: "c0 3f" } # version 0, payload type
        - { hex: "00", offset: 7 }
  examples:
    - { transport: udp, port: 6081, messages: [{ client_hex: "0000 6558 00002a00 020000000001 020000000002 88b5" }] }
    - near_miss: true
      transport: udp
      port: 6081
      messages: [{ client_hex: "4000 6558 00002a00 020000000001 020000000002 88b5" }]

- protocol: capwap
  category: network
  source: RFC 5415 section 4
  ports: [udp/5246, udp/5247]
  rules:
    - name: clear
      transport: udp
      ports: [5246, 5247]
      match:
        - hex: "00"
        - { number: u8, offset: 1, in: [0x10-0x11, 0x18-0x19, 0x20-0x21, 0x28-0x29, 0x30-0x31] } # header length
        - { number: u8, offset: 2, mask: 0x3c, in: 0 } # binding: none or IEEE 802.11
        - { number: u8, offset: 3, mask: 0x07, in: 0 } # reserved flags
        - { number: u8, offset: 7, mask: 0x07, in: 0 }
    - name: dtls
      transport: udp
      match:
        - hex: ["01000000 1? feff", "01000000 1? fefd"]
        - { length: u16, offset: 15, rest: true, trailing: true }
  examples:
    - { transport: udp, port: 5246, messages: [{ client_hex: "00100200 00000000 00000001 07 0003 00" }] }
    - { transport: udp, port: 5246, messages: [{ client_hex: "01000000 17 fefd 0001 000000000002 0002 a1b2" }] }
    - near_miss: true
      transport: udp
      port: 5246
      messages: [{ client_hex: "00f00200 00000000 00000001 07 0003 00" }]

- protocol: gtp-c
  category: network
  source: 3GPP TS 29.060 section 6; 3GPP TS 29.274 section 5
  ports: [udp/2123]
  rules:
    - name: v1
      transport: udp
      ports: 2123
      match:
        - { number: u8, in: 0x30-0x37 }
        - { length: u16, offset: 2, plus: 8 }
    - name: v2
      transport: udp
      ports: 2123
      match:
        - { number: u8, in: [0x40, 0x48, 0x4c] }
        - { length: u16, offset: 2, rest: true }
    - name: v2-piggyback
      transport: udp
      ports: 2123
      match:
        - { number: u8, in: [0x58, 0x5c] }
        - { length: u16, offset: 2, rest: true, repeats: true }
  examples:
    - { transport: udp, port: 2123, messages: [{ client_hex: "40 01 0009 000001 00 03 0001 00 05" }] }
    - { transport: udp, port: 2123, messages: [{ client_hex: "32 01 0004 00000000 0001 0000" }] }
    - { near_miss: true, transport: udp, port: 2123, messages: [{ client_hex: "40 01 0019 000001 00 03 0001 00 05" }] }

- protocol: gtp-u
  category: network
  source: 3GPP TS 29.281 section 5; GSM 09.60
  ports: [udp/2152]
  rules:
    - name: v1
      transport: udp
      ports: 2152
      match:
        - { number: u8, in: 0x30-0x37 }
        - { length: u16, offset: 2, plus: 8 }
    - name: v0
      transport: udp
      ports: 3386
      match:
        - { number: u8, in: 0x1e-0x1f }
        - { length: u16, offset: 2, plus: 20 }
  examples:
    - { transport: udp, port: 2152, messages: [{ client_hex: "32 01 0004 00000000 0001 0000" }] }
    - { near_miss: true, transport: udp, port: 2152, messages: [{ client_hex: "32 01 0005 00000000 0001 0000" }] }

- protocol: gtp-prime
  category: network
  source: 3GPP TS 32.295 section 6
  ports: [udp/3386]
  rules:
    - name: udp
      transport: udp
      ports: 3386
      match: &gtp-prime
        - { number: u8, in: [0x0e-0x0f, 0x2e-0x2f, 0x4e-0x4f] }
        - { number: u8, offset: 1, in: [1-7, 240-241] }
        - any: [{ length: u16, offset: 2, plus: 6 }, { length: u16, offset: 2, plus: 20 }] # short or long header
    - name: tcp
      transport: tcp
      ports: 3386
      match:
        - *gtp-prime
        - { number: u16, offset: 2, in: 0-8192 }
  examples:
    - { transport: udp, port: 3386, messages: [{ client_hex: "4e 01 0000 0007" }] }
    - { near_miss: true, transport: udp, port: 3386, messages: [{ client_hex: "4e 41 0000 0007" }] }

- protocol: pfcp
  category: network
  source: 3GPP TS 29.244 section 7.2
  ports: [udp/8805]
  rules:
    - transport: udp
      ports: 8805
      match:
        - { number: u8, in: 0x20-0x27 }
        - { number: u8, offset: 1, in: [1-17, 50-57] } # node and session messages
        - { length: u16, offset: 2, rest: true, repeats: true }
  examples:
    - { transport: udp, port: 8805, messages: [{ client_hex: "20 01 000c 000001 00 0060 0004 e9a1b2c3" }] }
    - near_miss: true
      transport: udp
      port: 8805
      messages: [{ client_hex: "20 21 000c 000001 00 0060 0004 e9a1b2c3" }]
