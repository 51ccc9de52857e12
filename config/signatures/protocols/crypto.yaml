- protocol: bitcoin
  category: crypto
  source: Bitcoin developer reference, P2P network message headers
  ports: [tcp/8333]
  rules:
    - transport: tcp
      match: # The main network, test networks 3 and 4, signet and regtest; then the command.
        - hex: ["f9 be b4 d9", "0b 11 09 07", "1c 16 3f 28", "0a 03 cf 40", "fa bf b5 da"]
        - { chars: letters, offset: 4, count: 2 }
  examples:
    - { transport: tcp, messages: [{ client_hex: "f9beb4d9 76657261636b000000000000 00000000 5df6e0e2" }] }
    - { near_miss: true, transport: tcp, port: 8333, messages: [{ client_hex: "f9beb4d9 00000000" }] }

- protocol: monero
  category: crypto
  source: Monero's Levin protocol document
  ports: [tcp/18080]
  rules:
    - transport: tcp
      match:
        - hex: "01 21 01 01 01 01 01 01"
  examples:
    - { transport: tcp, messages: [{ client_hex: "0121010101010101 0000000000000000 01 eb030000" }] }
    - { near_miss: true, transport: tcp, messages: [{ client_hex: "0101010101010101 0000000000000000" }] }

- protocol: ethereum
  category: crypto
  source: devp2p Node Discovery v4 and RLPx; EIP-8
  ports: [30303]
  rules:
    - name: discovery # A hash and a signature, then the type and one RLP list.
      transport: udp
      ports: 30300-30399
      match:
        - { number: u8, offset: 96, in: 0-1 } # recovery ID
        - { number: u8, offset: 97, in: 1-6 }
        - any:
            - [{ number: u8, offset: 98, in: 0xc1-0xf7 }, { length: u8, offset: 98, mask: 0x3f, rest: true }]
            - [{ hex: "f8", offset: 98 }, { length: u8, offset: 99, rest: true }]
            - [{ hex: "f9", offset: 98 }, { length: u16, offset: 99, rest: true }]
    - name: handshake-on-port # A size, then an ECIES message, which starts with an uncompressed key.
      transport: tcp
      ports: 30300-30399
      first: true
      priority: 45
      match: &ecies
        - { hex: "04", offset: 2 }
        - { length: u16, rest: true, in: 210-900 }
    - name: handshake
      transport: tcp
      first: true
      priority: 30
      match: *ecies
      reply: *ecies
  examples:
    - transport: udp
      port: 30303
      messages:
        - client_hex: "1111111111111111111111111111111111111111111111111111111111111111
            2222222222222222222222222222222222222222222222222222222222222222
            3333333333333333333333333333333333333333333333333333333333333333 01 05 c5 8470000000"
    - { near_miss: true, transport: tcp, port: 30303, messages: [{ client_hex: "0004 04 112233" }] }

- protocol: nano
  category: crypto
  source: Nano's protocol design, message header
  ports: [tcp/7075]
  rules:
    - transport: tcp
      priority: 45
      match:
        - text: [RC, RB, RX] # the live, beta and test networks
        - { number: u8, offset: 2, in: 0x10-0x1f } # highest, used and lowest version
        - { number: u8, offset: 3, in: 0x10-0x1f }
        - { number: u8, offset: 4, in: 0x10-0x1f }
        - { number: u8, offset: 5, in: 2-16 } # type
  examples:
    - { transport: tcp, messages: [{ client_hex: "5243 151514 0c 0000" }] }
    - { near_miss: true, transport: tcp, port: 7075, messages: [{ client: "RCPT TO:<a@example.com>\r\n" }] }

- protocol: stratum
  category: crypto
  source: Stratum mining protocol v1; EIP-1571; the CryptoNote pool dialect
  priority: 55 # above JSON-RPC, which carries it
  rules:
    - name: method
      transport: tcp
      match:
        - text: &objects ['{"id"', '{"method"', '{"jsonrpc"', '{"params"', '{"worker"', '{ "id"']
        - { text: ['"mining.', '"eth_submitLogin"', '"eth_getWork"'], depth: 320 }
    - name: login
      transport: tcp
      side: client
      match:
        - text: *objects
        - { text: '"login"', depth: 96 }
        - { text: '"pass"', depth: 400 }
        - { text: '"agent"', depth: 512 }
  examples:
    - { transport: tcp, messages: [{ client: '{"id":1,"method":"mining.subscribe","params":[]}' }] }
    - { near_miss: true, transport: tcp, messages: [{ client: '{"id":1,"method":"subscribe","params":[]}' }] }
