- protocol: whatsapp
  category: messaging
  source: observed traffic
  application: whatsapp
  rules:
    - name: routing # "ED": edge routing data, before the greeting.
      transport: tcp
      side: client
      first: true
      match:
        - hex: "45 44 00 01"
        - any:
           - size: 4
           - { hex: "00 00", offset: 4 }
    - name: greeting # "WA" and a version.
      transport: tcp
      side: client
      first: true
      match:
        - hex: ["57 41 01 0?", "57 41 02 0?", "57 41 03 0?", "57 41 04 0?", "57 41 05 0?", "57 41 06 0?"]
        - any:
           - size: 4
           - { hex: "00", offset: 4 }
  examples:
    - { transport: tcp, messages: [{ client_hex: "5741 0603 000024 1222" }] }
    - { near_miss: true, transport: tcp, messages: [{ client: "WAIT 5" }] }

- protocol: telegram
  category: messaging
  source: MTProto transports (core.telegram.org); observed traffic
  application: telegram
  rules:
    - name: reflector # A peer tag, then twelve bytes of ones mark a control packet.
      transport: udp
      match:
        - { hex: "ff ff ff ff ff ff ff ff ff ff ff ff", offset: 16 }
        - { hex: ["ff ff ff ff", "fe ff ff ff", "c7 72 15 c0"], skip: 0 }
        - { hex: ["ff ff", "00 00"], depth: 4, not: true }
        - { hex: "ff ff ff ff", offset: 12, not: true }
        - size: 32-64
    - name: intermediate
      transport: tcp
      side: client
      first: true
      match:
        - hex: ["ee ee ee ee", "dd dd dd dd"]
        - { length: u32le, offset: 4, rest: true, in: 20-65535, trailing: true }
    - name: abridged
      transport: tcp
      side: client
      first: true
      ports: [80, 443, 5222]
      priority: 45
      match:
        - hex: "ef"
        - any:
           - { length: u8, offset: 1, times: 4, rest: true, in: 10-126 }
           - [{ hex: "7f", offset: 1 }, { length: u24le, offset: 2, times: 4, rest: true }]
  examples:
    - transport: udp
      messages:
        - client_hex: "5a5a5a5a5a5a5a5a 5a5a5a5a5a5a5a5a ffffffffffffffff ffffffffffffffff"
    - near_miss: true
      transport: udp
      messages:
        - client_hex: "ffffffffffffffff ffffffffffffffff ffffffffffffffff ffffffffffffffff"

- protocol: threema
  category: messaging
  source: Threema cryptography whitepaper (chat server protocol)
  application: threema
  rules:
    - name: hello # A key and a cookie; a box.
      transport: tcp
      ports: 5222
      side: client
      first: true
      priority: 30
      reply: [{ size: 80 }]
      match:
        - size: 48
        - { text: "<", not: true }
  examples:
    - transport: tcp
      port: 5222
      messages:
        - client_hex: "a1a1a1a1a1a1a1a1 a1a1a1a1a1a1a1a1 a1a1a1a1a1a1a1a1 a1a1a1a1a1a1a1a1 a1a1a1a1a1a1a1a1
            a1a1a1a1a1a1a1a1"
        - server_hex: "b2b2b2b2b2b2b2b2 b2b2b2b2b2b2b2b2 b2b2b2b2b2b2b2b2 b2b2b2b2b2b2b2b2 b2b2b2b2b2b2b2b2
            b2b2b2b2b2b2b2b2 b2b2b2b2b2b2b2b2 b2b2b2b2b2b2b2b2 b2b2b2b2b2b2b2b2 b2b2b2b2b2b2b2b2"
    - near_miss: true
      transport: tcp
      port: 5222
      messages:
        - client_hex: "a1a1a1a1a1a1a1a1 a1a1a1a1a1a1a1a1 a1a1a1a1a1a1a1a1 a1a1a1a1a1a1a1a1 a1a1a1a1a1a1a1a1
            a1a1a1a1a1a1a1a1"
        - server_hex: "b2b2"

- protocol: oicq
  category: messaging
  source: observed traffic
  application: qq
  rules:
    - name: datagram # Start mark, version, command, sequence number ... end mark.
      transport: udp
      ports: 8000-8001
      priority: 45
      match:
        - hex: "02"
        - { number: u8, offset: 3, in: 0-9 }
        - { hex: "03", offset: -1 }
        - size: 12-1500
    - name: stream
      transport: tcp
      ports: [80, 443, 8000, 14000]
      priority: 40
      match:
        - { hex: "02", offset: 2 }
        - { length: u16, in: 14-4096 }
        - { hex: "03", offset: -1 }
  examples:
    - { transport: udp, port: 8000, messages: [{ client_hex: "02 3a01 0002 0007 00002710 a1b2c3d4 03" }] }
    - near_miss: true
      transport: udp
      port: 8000
      messages:
        - client_hex: "02 3a01 0002 0007 00002710 a1b2c3d4 04"

- protocol: wechat
  category: messaging
  source: Citizen Lab, Should We Chat, Too? (MMTLS records)
  application: wechat
  rules:
    - name: mmtls
      transport: tcp
      match:
        - hex: ["16 f1 03", "16 f1 04", "17 f1 03", "17 f1 04", "19 f1 03", "19 f1 04"]
        - { length: u16, offset: 3, rest: true, trailing: true }
  examples:
    - { transport: tcp, messages: [{ client_hex: "16 f104 0004 a1b2c3d4" }] }
    - { near_miss: true, transport: tcp, messages: [{ client_hex: "16 f109 0004 a1b2c3d4" }] }

- protocol: kakaotalk
  category: messaging
  source: published descriptions of the LOCO protocol
  application: kakaotalk
  rules:
    - name: handshake # Key size, key encryption and cipher, then the encrypted key.
      transport: tcp
      side: client
      first: true
      match:
        - hex: "00 01 00 00"
        - { number: u32le, offset: 4, in: 11-17 }
        - { number: u32le, offset: 8, in: 1-4 }
        - size: 268-65535
  examples:
    - transport: tcp
      messages:
        - client_hex: "00010000 0f000000 02000000 a1a1a1a1a1a1a1a1 a1a1a1a1a1a1a1a1 a1a1a1a1a1a1a1a1
            a1a1a1a1a1a1a1a1 a1a1a1a1a1a1a1a1 a1a1a1a1a1a1a1a1 a1a1a1a1a1a1a1a1 a1a1a1a1a1a1a1a1
            a1a1a1a1a1a1a1a1 a1a1a1a1a1a1a1a1 a1a1a1a1a1a1a1a1 a1a1a1a1a1a1a1a1 a1a1a1a1a1a1a1a1
            a1a1a1a1a1a1a1a1 a1a1a1a1a1a1a1a1 a1a1a1a1a1a1a1a1 a1a1a1a1a1a1a1a1 a1a1a1a1a1a1a1a1
            a1a1a1a1a1a1a1a1 a1a1a1a1a1a1a1a1 a1a1a1a1a1a1a1a1 a1a1a1a1a1a1a1a1 a1a1a1a1a1a1a1a1
            a1a1a1a1a1a1a1a1 a1a1a1a1a1a1a1a1 a1a1a1a1a1a1a1a1 a1a1a1a1a1a1a1a1 a1a1a1a1a1a1a1a1
            a1a1a1a1a1a1a1a1 a1a1a1a1a1a1a1a1 a1a1a1a1a1a1a1a1 a1a1a1a1a1a1a1a1"
    - { near_miss: true, transport: tcp, messages: [{ client_hex: "00010000 0f000000 02000000" }] }

- protocol: dingtalk
  category: messaging
  source: observed traffic
  application: dingtalk
  rules:
    - name: hello
      transport: tcp
      side: client
      first: true
      match:
        - { hex: "02 00 02 64 6b", offset: 8 } # an element that holds "dk"
        - hex: "1?"
  examples:
    - { transport: tcp, messages: [{ client_hex: "100c8780 01000100 02000264 6b030000" }] }
    - { near_miss: true, transport: tcp, messages: [{ client_hex: "100c8780 01000100 02000278 78030000" }] }

- protocol: xiaomi
  category: messaging
  source: observed traffic
  application: xiaomi
  rules:
    - name: push # Magic number, version and length.
      transport: tcp
      match:
        - hex: "c2 fe 00 0?"
        - { number: u32, offset: 4, in: 0-0xffff }
  examples:
    - { transport: tcp, messages: [{ client_hex: "c2fe0005 00000004 a1b2c3d4" }] }
    - { near_miss: true, transport: tcp, messages: [{ client_hex: "c2fe0005 77000004 a1b2c3d4" }] }

- protocol: alibaba
  category: messaging
  source: observed traffic
  application: alibaba
  rules:
    - name: frame
      transport: tcp
      match:
        - hex: "ce fa be ba"
        - { number: u32le, offset: 4, in: 0-0xffff }
  examples:
    - { transport: tcp, messages: [{ client_hex: "cefabeba 40000000" }] }
    - { near_miss: true, transport: tcp, messages: [{ client_hex: "cefabeba 40000077" }] }

- protocol: avast
  category: security
  source: observed traffic
  application: avast
  rules:
    - name: nosa
      transport: tcp
      match:
        - text: NOSA
        - { length: u16, offset: 4, in: 8-8191, trailing: true }
  examples:
    - { transport: tcp, messages: [{ client_hex: "4e4f5341 000c 0101 00000000" }] }
    - { near_miss: true, transport: tcp, messages: [{ client: "NOSAY more" }] }

- protocol: nest
  category: iot
  source: OpenWeave, Weave Message Layer specification
  ports: [tcp/11095]
  application: nest
  rules:
    - name: weave
      transport: tcp
      ports: 11095
      match:
        - { length: u16le, rest: true, in: 8-65535 }
        - { number: u8, offset: 3, in: [0x10-0x13, 0x20-0x23] } # version, and which node IDs are present
        - { hex: "?0", offset: 2 }
  examples:
    - { transport: tcp, port: 11095, messages: [{ client_hex: "0e00 0010 01000000 1101 0100 00000000" }] }
    - near_miss: true
      transport: tcp
      port: 11095
      messages:
        - client_hex: "0e00 0070 01000000 1101 0100 00000000"
