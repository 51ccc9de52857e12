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
