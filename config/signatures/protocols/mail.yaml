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
      ports: [25, 587]
      match:
        - text: ["220 ", "220-", "250 ", "250-"]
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
