- protocol: irc
  category: messaging
  source: RFC 2812 sections 2.3 and 3.1; IRCv3 capability negotiation and STARTTLS
  ports: [tcp/6667]
  dissector: starttls
  rules:
    - name: registration
      transport: tcp
      side: client
      match:
        - text: ["NICK ", "CAP LS", "CAP REQ "]
        - { text: "\n", skip: 0, depth: 200 }
    - name: command
      transport: tcp
      ports: [194, 6660-6669, 7000]
      match:
        - text: ["PASS ", "USER ", "JOIN #", "PRIVMSG ", "PING :", "PONG :", "NOTICE "]
    - name: starttls
      transport: tcp
      side: client
      first: true
      match:
        - text: "STARTTLS\r\n"
    - name: server-message # A prefix, then a command or a numeric reply.
      transport: tcp
      side: server
      match:
        - text: ":"
        - { chars: visible, count: 3-120, skip: 0 }
        - { text: [" NOTICE ", " PRIVMSG ", " CAP ", " JOIN ", " 001 ", " 020 ", " 670 "], skip: 0 }
  examples:
    - { transport: tcp, messages: [{ client: "NICK guest\r\nUSER guest 0 * :Guest\r\n" }] }
    - { transport: tcp, messages: [{ server: ":irc.example.org NOTICE * :Checking ident\r\n" }] }
    - { near_miss: true, transport: tcp, messages: [{ client: "NICKEL 5\r\n" }] }

- protocol: xmpp
  category: messaging
  source: RFC 6120 sections 4, 5 and 8
  ports: [tcp/5222, tcp/5269]
  dissector: starttls
  rules:
    - name: stream
      transport: tcp
      match:
        - text: "<stream:stream"
    - name: declared-stream
      transport: tcp
      priority: 55
      match:
        - text: "<?xml"
        - { text: "<stream:stream", skip: 0, depth: 80 }
    - name: stanza
      transport: tcp
      ports: [5222-5223, 5269]
      match:
        - text: ["<iq ", "<message ", "<presence", "<stream:",
                 "<starttls", "<proceed", "<auth ", "<r xmlns", "<a xmlns"]
  examples:
    - { transport: tcp, messages: [{ client: "<?xml version='1.0'?><stream:stream to='example.org'>" }] }
    - { near_miss: true, transport: tcp, messages: [{ client: "<?xml version='1.0'?><streams/>" }] }

- protocol: smpp
  category: messaging
  source: SMPP 3.4 sections 3.2 and 5.1.2
  ports: [tcp/2775]
  rules:
    - name: bind # Length, command, status 0, sequence number, then the login.
      transport: tcp
      side: client
      first: true
      priority: 45
      match:
        - { hex: ["00 00 00 01 00 00 00 00", "00 00 00 02 00 00 00 00", "00 00 00 09 00 00 00 00"], offset: 4 }
        - { length: u32, in: 23-120 }
        - { chars: visible, offset: 16, count: 1-15 }
        - { hex: "00", skip: 0 }
        - { hex: "00", offset: -1 }
    - name: exchange
      transport: tcp
      priority: 45
      reply: [{ hex: "80 00 00", offset: 4 }, { length: u32 }]
      same: { offset: 12, size: 4 }
      match:
        - { hex: ["00 00 00 04 00 00 00 00", "00 00 00 05 00 00 00 00", "00 00 00 15 00 00 00 00"], offset: 4 }
        - { length: u32, in: 16-4096 }
    - name: operation
      transport: tcp
      ports: 2775
      priority: 45
      match:
        - { number: u32, offset: 4, mask: 0x7fffffff, in: [1-9, 0x0b, 0x15, 0x21, 0x102-0x103] }
        - { length: u32, in: 16-65535, trailing: true }
  examples:
    - { transport: tcp, messages: [{ client_hex: "00000019 00000009 00000000 00000001 6100 6200 00 34 00 00 00" }] }
    - { near_miss: true, transport: tcp, messages: [{ client_hex: "00000010 00000077 00000000 00000001" }] }
