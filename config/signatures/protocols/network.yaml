- protocol: icmp
  category: network
  source: RFC 792
  rules: [{ transport: icmp }]
  examples:
    - { transport: icmp, messages: [{ client_hex: "08 00 f7fd 0001 0001" }] }

- protocol: icmpv6
  category: network
  source: RFC 4443
  rules: [{ transport: icmpv6 }]
  examples:
    - { transport: icmpv6, messages: [{ client_hex: "80 00 0000 0001 0001" }] }

- protocol: igmp
  category: network
  source: RFC 3376
  rules: [{ transport: igmp }]
  examples:
    - { transport: igmp, messages: [{ client_hex: "11 64 ee9b 00000000" }] }

- protocol: dhcp
  category: network
  source: RFC 2131 sections 2 and 3
  ports: [udp/67, udp/68]
  rules:
    - transport: udp
      ports: [67, 68, 4011]
      match:
        - { number: u8, in: 1-2 }
        - { hex: "63 82 53 63", offset: 236 }
  examples:
    - transport: udp
      port: 67
      messages:
        - client_hex: >-
            01010600 0a0b0c0d 00000000 00000000 00000000 00000000 00000000 02000000 00010000 00000000 00000000
            0000000000000000000000000000000000000000000000000000000000000000 0000000000000000000000000000000000000000000000000000000000000000
            0000000000000000000000000000000000000000000000000000000000000000 0000000000000000000000000000000000000000000000000000000000000000
            0000000000000000000000000000000000000000000000000000000000000000 0000000000000000000000000000000000000000000000000000000000000000
            63825363 350101 ff
    - { near_miss: true, transport: udp, port: 67, messages: [{ client_hex: "01010600 0a0b0c0d 63825363" }] }

- protocol: ntp
  category: network
  source: RFC 5905 section 7.3; RFC 9327 section 2
  ports: [udp/123]
  rules:
    - name: time
      transport: udp
      ports: 123
      match:
        - size: [48, 52, 68, 72, 84-1280]
        - { number: u8, mask: 0x38, in: 0x08-0x20 } # version 1 to 4
        - { number: u8, mask: 0x07, in: 1-5 } # mode
        - { number: u8, offset: 1, in: 0-16 } # stratum
        - { number: u8, offset: 2, in: [0-17, 0xfa-0xff] } # poll
        - { number: u8, offset: 4, in: [0, 0xff] } # root delay, high byte
    - name: control
      transport: udp
      ports: 123
      match:
        - { number: u8, mask: 0x3f, in: [0x0e, 0x16, 0x1e, 0x26] }
        - { number: u16, offset: 10, in: 0-468 }
        - { length: u16, offset: 10, rest: true, trailing: true }
    - name: private # ntpdc
      transport: udp
      ports: 123
      match:
        - { number: u8, mask: 0x3f, in: [0x17, 0x1f, 0x27] }
        - { number: u8, offset: 2, in: [0, 2, 3] } # implementation
        - { number: u8, offset: 3, in: 0-45 } # request code
        - { number: u8, offset: 6, in: 0-1 } # item size, high byte
  examples:
    - transport: udp
      port: 123
      messages:
        - client_hex: 23000620 00000000 00000000 00000000 0000000000000000 0000000000000000 0000000000000000 e9a1b2c300000000
    - { near_miss: true, transport: udp, port: 123, messages: [{ client_hex: "23000620 00000000" }] }
