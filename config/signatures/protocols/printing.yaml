- protocol: ipp
  category: printing
  source: RFC 8010 section 4; the CUPS browsing protocol
  ports: [tcp/631]
  dissector: http
  priority: 58
  rules:
    - name: request
      transport: tcp
      side: client
      match:
        - text: "POST /"
        - { text: application/ipp, skip: 0, depth: 512 }
    - name: response
      transport: tcp
      side: server
      ports: 631
      match:
        - text: "HTTP/1."
        - { text: application/ipp, skip: 0, depth: 512 }
    - name: browse # The printer's type and state, then its address.
      transport: udp
      ports: 631
      match:
        - { chars: hex, count: 1-8 }
        - { text: [" ipp://", " ipps://"], skip: 0, depth: 16 }
  examples:
    - { transport: tcp, messages: [{ client: "POST /ipp/print HTTP/1.1\r\nContent-Type: application/ipp\r\n\r\n" }] }
    - { near_miss: true, transport: tcp, port: 631, messages: [{ client: "GET /admin HTTP/1.1\r\n\r\n" }] }

- protocol: lpd
  category: printing
  source: RFC 1179 section 5
  ports: [tcp/515]
  rules:
    - transport: tcp # A command code, and the queue with its operands on one line.
      side: client
      ports: 515
      first: true
      priority: 45
      match:
        - { number: u8, in: 1-5 }
        - { chars: printable, skip: 0, count: 1-255 }
        - { text: "\n", skip: 0 }
  examples:
    - { transport: tcp, port: 515, messages: [{ client: "\x02office\n" }] }
    - { near_miss: true, transport: tcp, port: 515, messages: [{ client: "\x09office\n" }] }

- protocol: jetdirect
  category: printing
  source: HP Printer Job Language technical reference
  ports: [tcp/9100]
  rules:
    - name: job-language
      transport: tcp
      match:
        - text: ["\e%-12345X", "@PJL ", "\eE\e%-12345X"]
    - name: document # PostScript, PDF, PCL or ZPL, sent as it is.
      transport: tcp
      side: client
      ports: 9100-9102
      priority: 45
      match:
        - text: ["%!PS", "\x04%!", "%PDF-", "\eE\e", "^XA"]
  examples:
    - { transport: tcp, messages: [{ client: "\e%-12345X@PJL JOB\r\n" }] }
    - { near_miss: true, transport: tcp, port: 9100, messages: [{ client: "GET /metrics HTTP/1.1\r\n\r\n" }] }

- protocol: bjnp
  category: printing
  source: observed traffic
  ports: [udp/8611-8614]
  rules:
    - name: datagram
      transport: udp
      match: &canon
        - text: [BJNP, BJNB, MFNP]
        - { number: u8, offset: 4, mask: 0x7f, in: 1-4 } # device type; the top bit marks a reply
    - name: stream
      transport: tcp
      match: *canon
  examples:
    - { transport: udp, messages: [{ client_hex: "424a4e50 01 01 0000 0001 0000 00000000" }] }
    - { near_miss: true, transport: udp, port: 8611, messages: [{ client: "BJNP printer" }] }
