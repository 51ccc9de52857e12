- protocol: mysql
  category: database
  source: MySQL client/server protocol, connection and command phases
  ports: [tcp/3306]
  rules:
    - name: greeting
      transport: tcp
      side: server
      match:
        - { hex: "00 00 0a", offset: 2 } # packet 0, protocol 10
        - { length: u24le, plus: 4 }
        - { number: decimal, offset: 5, in: 3-99 } # server version
        - { text: ".", skip: 0 }
    - name: login
      transport: tcp
      side: client
      first: true
      match:
        - { hex: "00 01", offset: 2 }
        - { length: u24le, plus: 4, in: 32-65535, trailing: true }
        - { number: u16le, offset: 4, mask: 0x0200, in: 0x0200 } # speaks 4.1
        - { number: u8, offset: 12, in: 1-255 } # character set
        - { chars: zeros, offset: 13, count: 19 }
    - name: query
      transport: tcp
      side: client
      ports: 3306
      match:
        - { length: u24le, plus: 4 }
        - { hex: ["00 03", "00 16", "00 17"], offset: 3 }
  examples:
    - { transport: tcp, messages: [{ server: "\x0b\0\0\0\n8.4.0\0\x01\0\0\0" }] }
    - { near_miss: true, transport: tcp, port: 3306, messages: [{ server: "\x0b\0\0\0\nhello\0\x01\0\0\0" }] }

- protocol: postgresql
  category: database
  source: PostgreSQL frontend/backend protocol 3, message formats
  ports: [tcp/5432]
  rules:
    - name: startup
      transport: tcp
      side: client
      match:
        - { hex: "00 03 00 0?", offset: 4 }
        - length: u32
        - { chars: letters, offset: 8, count: 4 }
    - name: request # to cancel, or for TLS or GSSAPI
      transport: tcp
      side: client
      match:
        - hex: ["00000010 04d2 162e", "00000008 04d2 162f", "00000008 04d2 1630"]
    - name: authentication
      transport: tcp
      side: server
      match:
        - hex: "52 00 00 00 ?? 00 00 00 0?"
        - { length: u32, offset: 1, plus: 1 }
    - name: query
      transport: tcp
      ports: 5432
      match:
        - text: [Q, P, B, T, C, "1", "2"]
        - { length: u32, offset: 1, plus: 1 }
  examples:
    - { transport: tcp, messages: [{ client_hex: "00000008 04d2162f" }] }
    - { transport: tcp, messages: [{ client: "\0\0\0\x12\0\x03\0\0user\0ada\0\0" }] }
    - { near_miss: true, transport: tcp, port: 5432, messages: [{ client_hex: "00000008 04d20000" }] }

- protocol: redis
  category: database
  source: Redis serialization protocol specification (RESP)
  ports: [tcp/6379]
  rules:
    - name: command # An array of bulk strings.
      transport: tcp
      side: client
      match:
        - text: "*"
        - { number: decimal, skip: 0, in: 1-1048576 }
        - { text: "\r\n$", skip: 0 }
        - { number: decimal, skip: 0, in: 1-64 }
        - { text: "\r\n", skip: 0 }
        - { chars: letters, count: 2, skip: 0 }
    - name: reply
      transport: tcp
      side: server
      ports: 6379
      match:
        - text: ["+OK\r\n", "+PONG\r\n", "-ERR ", "-NOAUTH ", "$-1\r\n"]
  examples:
    - { transport: tcp, messages: [{ client: "*1\r\n$4\r\nPING\r\n" }] }
    - { near_miss: true, transport: tcp, messages: [{ client: "*1\r\nPING\r\n" }] }
