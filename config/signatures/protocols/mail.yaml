- protocol: smtp
  category: mail
  source: RFC 5321 sections 4.1 and 4.2
  ports: [tcp/25, tcp/587]
  dissector: starttls
  rules:
    - name: greeting
      transport: tcp
      side: server
      match:
        - text: ["220 ", "220-"]
        - { text: SMTP, nocase: true, skip: 0, depth: 160 }
    - name: greeting-on-port
      transport: tcp
      side: server
      ports: [25, 587, 2525]
      match:
        - text: ["220 ", "220-", "250 ", "250-", "354 ", "421 ", "554 "]
        - { chars: lines, count: rest }
    - name: command
      transport: tcp
      side: client
      match:
        - { text: ["EHLO ", "HELO ", "MAIL FROM:", "RCPT TO:"], nocase: true }
        - { text: "\r\n", skip: 0, depth: 300 }
  examples:
    - { transport: tcp, messages: [{ server: "220 mail.example.com ESMTP\r\n" }] }
    - { transport: tcp, messages: [{ client: "EHLO example.org\r\n" }] }
    - { near_miss: true, transport: tcp, messages: [{ server: "220 Welcome\r\n" }] }

- protocol: pop3
  category: mail
  source: RFC 1939; RFC 2449
  ports: [tcp/110]
  dissector: starttls
  rules:
    - name: greeting
      transport: tcp
      side: server
      first: true
      match:
        - text: "+OK "
        - { text: [POP, Dovecot], nocase: true, skip: 0, depth: 120 }
    - name: status
      transport: tcp
      side: server
      ports: 110
      match:
        - text: ["+OK ", "+OK\r\n", "-ERR "]
    - name: command
      transport: tcp
      side: client
      ports: 110
      match:
        - { text: ["USER ", "APOP ", "AUTH", "CAPA\r\n", "STLS\r\n", "STAT\r\n", "UIDL", "RETR "], nocase: true }
    - name: exchange
      transport: tcp
      side: client
      match:
        - { text: ["USER ", "APOP ", "CAPA\r\n", "STLS\r\n"], nocase: true }
      reply:
        - text: "+OK"
  examples:
    - { transport: tcp, messages: [{ server: "+OK ready\r\n" }, { client: "CAPA\r\n" }] }
    - { near_miss: true, transport: tcp, messages: [{ client: "PING\r\n" }, { server: "+OK\r\n" }] }

- protocol: imap
  category: mail
  source: RFC 9051 sections 6 and 7.1
  ports: [tcp/143]
  dissector: starttls
  rules:
    - name: greeting
      transport: tcp
      side: server
      match:
        - text: ["* OK ", "* PREAUTH ", "* CAPABILITY "]
    - name: refusal
      transport: tcp
      side: server
      match:
        - text: "* BYE "
        - { text: IMAP, nocase: true, skip: 0, depth: 120 }
    - name: untagged # Joined mid-stream.
      transport: tcp
      side: server
      ports: 143
      match:
        - any:
            - text: ["* BYE ", "* LIST ", "* LSUB ", "* FLAGS ", "* SEARCH", "* STATUS ", "+ idling"]
            - - text: "* "
              - { chars: digits, count: 1-10, skip: 0 }
              - { text: [" FETCH ", " EXISTS", " RECENT", " EXPUNGE"], skip: 0 }
    - name: command
      transport: tcp
      side: client
      ports: 143
      match:
        - { chars: visible, count: 1-16 } # tag
        - text: [" CAPABILITY", " LOGIN ", " AUTHENTICATE ", " STARTTLS", " ID ", " SELECT ", " UID ", " NOOP", " IDLE"]
          nocase: true
          skip: 0
  examples:
    - { transport: tcp, messages: [{ server: "* OK IMAP4rev2 ready\r\n" }] }
    - { transport: tcp, port: 143, messages: [{ client: "a1 capability\r\n" }] }
    - { near_miss: true, transport: tcp, port: 143, messages: [{ server: "* item\r\n" }] }

- protocol: lmtp
  category: mail
  source: RFC 2033 section 4
  ports: [tcp/24]
  dissector: starttls
  rules:
    - name: greeting
      transport: tcp
      side: server
      priority: 52 # above SMTP, whose greeting is alike
      match:
        - text: ["220 ", "220-"]
        - { text: " LMTP", skip: 0, depth: 160 }
    - name: command
      transport: tcp
      side: client
      match:
        - { text: "LHLO ", nocase: true }
        - { text: "\r\n", skip: 0, depth: 300 }
  examples:
    - { transport: tcp, messages: [{ client: "LHLO example.org\r\n" }] }
    - { near_miss: true, transport: tcp, port: 24, messages: [{ client: "EHLO example.org\r\n" }] }

- protocol: managesieve
  category: mail
  source: RFC 5804 sections 1.7 and 2
  ports: [tcp/4190]
  dissector: starttls
  rules:
    - name: capabilities
      transport: tcp
      side: server
      match:
        - text: ['"IMPLEMENTATION" "', '"SIEVE" "']
    - name: command
      transport: tcp
      side: client
      ports: 4190
      match:
        - { text: ['AUTHENTICATE "', STARTTLS, LISTSCRIPTS, "PUTSCRIPT ", "GETSCRIPT ", CAPABILITY], nocase: true }
  examples:
    - { transport: tcp, messages: [{ server: "\"IMPLEMENTATION\" \"Example\"\r\nOK\r\n" }] }
    - { near_miss: true, transport: tcp, port: 4190, messages: [{ server: "IMPLEMENTATION\r\n" }] }

- protocol: nntp
  category: mail
  source: RFC 3977 sections 5 and 6; RFC 4643
  ports: [tcp/119, tcp/433]
  dissector: starttls
  rules:
    - name: greeting
      transport: tcp
      side: server
      first: true
      match:
        - text: ["200 ", "201 "]
        - { text: [NNTP, NNRP, "news server", "posting ok", "no posting"], nocase: true, skip: 0, depth: 160 }
    - name: reply
      transport: tcp
      side: server
      ports: [119, 433]
      match:
        - text: ["200 ", "201 ", "211 ", "220 ", "222 ", "224 ", "281 ", "381 ", "480 "]
    - name: opening
      transport: tcp
      side: client
      match:
        - { text: ["MODE READER\r\n", "MODE STREAM\r\n", "AUTHINFO USER "], nocase: true }
    - name: command
      transport: tcp
      side: client
      ports: [119, 433]
      match:
        - { text: [CAPABILITIES, "GROUP ", "ARTICLE ", "BODY ", "XOVER ", "IHAVE <", "CHECK <"], nocase: true }
  examples:
    - { transport: tcp, messages: [{ server: "200 news.example.com NNTP ready\r\n" }] }
    - { near_miss: true, transport: tcp, messages: [{ server: "200 OK\r\n" }] }
