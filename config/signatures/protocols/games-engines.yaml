# Network layers that many games share. A title's own rules, in games.yaml, have a higher priority.

- protocol: raknet
  category: games
  source: RakNet protocol as documented for Minecraft Bedrock Edition
  ports: [udp/19132, udp/19133]
  rules:
    - name: offline # Connection requests, replies and refusals carry the offline magic.
      transport: udp
      match:
        - { hex: &raknet-magic "00ffff00 fefefefe fdfdfdfd 12345678", offset: 1 }
    - { name: ping, transport: udp, match: [{ hex: *raknet-magic, offset: 9 }] }
    - { name: pong, transport: udp, match: [{ hex: *raknet-magic, offset: 17 }] }
    - { name: wrong-version, transport: udp, match: [{ hex: "19" }, { hex: *raknet-magic, offset: 2 }] }
    - name: bare-pong # A time, a server ID, 16 bytes in place of the magic, and a counted string.
      transport: udp
      priority: 30
      match: [{ hex: "1c" }, { length: u16, offset: 33, rest: true }, { chars: printable, offset: 35, count: rest }]
    - name: ack # A count of records, each one sequence number (01) or a range (00).
      transport: udp
      priority: 40
      match:
        - hex: ["c0 00 0?", "a0 00 0?"]
        - any:
            - [{ hex: "01 01", offset: 2 }, { size: 7 }]
            - [{ hex: "01 00", offset: 2 }, { size: 10 }]
            - [{ number: u8, offset: 2, in: 2-15 }, { hex: "01", offset: 3 }, { number: u8, offset: 7, in: 0-1 },
               { length: u8, offset: 2, times: 4, plus: 3 }]
    - name: frames # The first frame's flags give its reliability, and its length counts bits.
      transport: udp
      priority: 25
      repeat: 3
      match:
        - hex: ["84", "80", "88", "8c"]
        - { hex: "00", offset: 3 }
        - { hex: ["00", "20", "40", "60", "50", "70"], offset: 4 }
        - { number: u16, offset: 5, in: 8-12000 }
        - { number: u8, offset: 6, mask: 7, in: 0 }
        - { number: u8, offset: 7, not: true, in: 0xff }
        - { hex: "00 00 00 00 00 00", offset: 1, not: true }
        - any:
            - [{ hex: "00 0088 03", offset: 4 }, { size: 24 }] # connected pong
            - [{ hex: "00 0048 00", offset: 4 }, { size: 16 }] # connected ping
            - [{ hex: ["40", "60", "70"], offset: 4 }, { hex: "00", offset: 9 }]
    - name: connection-request
      transport: udp
      match: [{ hex: "84 ?? 0000 40 0090 ?? 0000 09" }, { size: 28 }]
  examples:
    - { transport: udp, messages: [{ client_hex: "05 00ffff00fefefefefdfdfdfd12345678 0b 0000" }] }
    - { transport: udp, messages: [{ server_hex: "c0 0001 01 070000" }] }
    - { near_miss: true, transport: udp, messages: [{ server_hex: "c0 0001 00 070000" }] }

- protocol: kcp
  category: games
  source: KCP segment header (conv, cmd, frg, wnd, ts, sn, una, len)
  priority: 35
  rules:
    - name: segments
      transport: udp
      match:
        - { number: u8, offset: 4, in: 81-84 } # push, ack, ask for the window, tell the window
        - { length: u32le, offset: 20, plus: 24, repeats: true }
  examples:
    - { transport: udp, messages: [{ client_hex: "44332211 51 00 2000 10270000 05000000 04000000 02000000 6869" }] }
    - near_miss: true
      transport: udp
      messages: [{ client_hex: "44332211 51 00 2000 10270000 05000000 04000000 09000000 6869" }]

- protocol: enet
  category: games
  source: ENet protocol header and commands
  priority: 45
  rules:
    - name: connect # No peer ID yet, a send time, and a reliable command on channel ff.
      transport: udp
      side: client
      match: [{ hex: "82 ff 0001", offset: 4 }, { hex: "?f ff" }, { size: [48, 52] }]
    - name: verify-connect
      transport: udp
      side: server
      match: [{ hex: "83 ff 0001", offset: 4 }, { size: [44, 48] }, { hex: "0000", offset: 12 }]
  examples:
    - transport: udp
      messages:
        - client_hex: "8fff 0010 82ff0001 0000ffff 00000578 00010000 00000002 00000000 00000000 00001388 00000002
            00000002 0a0b0c0d 00000000"
    - { near_miss: true, transport: udp, messages: [{ client_hex: "8fff 0010 82ff0001" }] }

- protocol: photon
  category: games
  source: Photon Engine documentation, binary protocol and port numbers
  priority: 45
  rules:
    - name: connect
      transport: udp
      side: client
      match: [{ hex: "ffff 00 01" }, { hex: "02 ff 01 ?? 0000002c", offset: 12 }]
    - name: commands # A 12-byte header, then commands that give their own size.
      transport: udp
      ports: [5055, 5056, 5058, 27000-27002]
      match:
        - { hex: "00", offset: 2 }
        - { number: u8, offset: 12, in: 1-16 }
        - { length: u32, offset: 16, from: 12, repeats: true }
    - name: region-ping
      transport: udp
      ports: [5055, 27001]
      match: [{ text: "}}}}}}}}}}}}" }, { size: 13 }]
  examples:
    - transport: udp
      port: 5055
      messages: [{ client_hex: "0007 00 01 00000100 0a0b0c0d 05 ff 01 04 0000000c 00000009" }]
    - { near_miss: true, transport: udp, port: 5055, messages: [{ client: "}}}}}}{{{{{{a" }] }

- protocol: yojimbo
  category: games
  source: netcode 1.02 standard, connection request packet
  rules:
    - { transport: udp, side: client, match: [{ text: "\0NETCODE 1.0" }] }
  examples:
    - { transport: udp, messages: [{ client: "\0NETCODE 1.02\0token" }] }
    - { near_miss: true, transport: udp, messages: [{ client: "NETCODE 1.02" }] }

- protocol: crynetwork
  category: games
  source: observed traffic
  rules:
    - name: connect # A build number and zeros, then version words.
      transport: udp
      side: client
      match:
        - { hex: "01000000 07000000 03", offset: 16 }
        - { chars: zeros, offset: 8, count: 8 }
        - { size: 40-200 }
    - name: key-exchange
      transport: udp
      priority: 40
      match: [{ hex: "87000000 00000000" }, { chars: zeros, offset: 8, count: 24 }, { size: 133 }]
  examples:
    - transport: udp
      messages:
        - client_hex: "3c000001 02000000 0000000000000000 01000000 07000000 03070000 00010000 0000000000010203"
    - { near_miss: true, transport: udp, messages: [{ client_hex: "3c000001 02000000 0000000000000000 01000000" }] }

- protocol: source-engine
  category: games
  source: Valve Developer Community, Server queries
  rules:
    - name: info
      transport: udp
      side: client
      match: [{ hex: "ffffffff" }, { text: "TSource Engine Query", offset: 4 }]
    - name: challenge # Also the queries for players and rules, which repeat it.
      transport: udp
      match: [{ hex: ["ffffffff 41", "ffffffff 55", "ffffffff 56"] }, { size: 9 }]
    - name: info-reply
      transport: udp
      side: server
      match: [{ hex: ["ffffffff 49 11", "ffffffff 49 30", "ffffffff 49 07"] }]
    - name: connect
      transport: udp
      side: client
      match: [{ hex: "ffffffff 71" }, { text: [connect0x, "0000000000"], offset: 5, depth: 16 }]
  examples:
    - { transport: udp, messages: [{ client_hex: "ffffffff 55 ffffffff" }] }
    - { near_miss: true, transport: udp, port: 27015, messages: [{ client_hex: "ffffffff 55 ff" }] }

- protocol: quake
  category: games
  source: Quake III Arena and QuakeWorld connectionless packets
  rules:
    - transport: udp
      match:
        - hex: "ffffffff"
        - offset: 4
          text: [getstatus, getinfo, getchallenge, getservers, statusResponse, infoResponse, challengeResponse,
                 connectResponse, "connect ", "heartbeat ", "status\n"]
  examples:
    - { transport: udp, messages: [{ client_hex: "ffffffff 676574696e666f" }] }
    - { near_miss: true, transport: udp, messages: [{ client: getinfo }] }

- protocol: steam
  category: games
  source: Steam Remote Play discovery and client connection framing; Valve GameNetworkingSockets
  application: steam
  rules:
    - { name: discovery, transport: udp, match: [{ hex: "ffffffff 214c5fa0" }] }
    - { name: relay-ping, transport: udp, match: [{ text: sdping, offset: 2 }] }
    - { name: client-tcp, transport: tcp, match: [{ text: VT01, offset: 4 }, { hex: "00", offset: 3 }] }
    - { name: client-udp, transport: udp, match: [{ text: VS01 }, { length: u16le, offset: 4, plus: 36 }] }
  examples:
    - { transport: tcp, messages: [{ server: "\x04\0\0\0VT01\x17\x05\0\0" }] }
    - { transport: udp, messages: [{ client: "\x01\x01sdping\0\0\0\0" }] }
    - { near_miss: true, transport: udp, port: 27036, messages: [{ client_hex: "ffffffff 214c0000" }] }
