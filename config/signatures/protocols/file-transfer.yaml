- protocol: ftp
  category: file-transfer
  source: RFC 959 sections 4 and 5.3; RFC 2428; RFC 4217
  ports: [tcp/21]
  dissector: ftp
  data_protocol: ftp-data
  rules:
    - name: greeting
      transport: tcp
      side: server
      priority: 45 # below SMTP, whose host may be called "ftp"
      match:
        - text: ["220 ", "220-"]
        - { text: [FTP, FileZilla], nocase: true, skip: 0, depth: 160 }
    - name: reply
      transport: tcp
      side: server
      ports: 21
      match:
        - text: ["220 ", "220-", "230 ", "331 ", "227 ", "229 ", "226 ", "530 "]
    - name: command
      transport: tcp
      side: client
      ports: 21
      match:
        - { text: ["USER ", "AUTH ", "FEAT\r\n", "SYST\r\n", "PASV\r\n", "EPSV", "PORT ", "RETR ", "STOR "], nocase: true }
    - name: exchange
      transport: tcp
      side: client
      match:
        - { text: ["USER ", "AUTH TLS", "AUTH SSL", "FEAT\r\n", "SYST\r\n"], nocase: true }
      reply:
        - text: ["220 ", "220-", "331 "]
  examples:
    - { transport: tcp, port: 2121, messages: [{ server: "220 Welcome\r\n" }, { client: "USER anonymous\r\n" }] }
    - { near_miss: true, transport: tcp, messages: [{ client: "USER ada 0 * :Ada\r\n" }] }

- protocol: ftp-data
  category: file-transfer
  source: RFC 959 section 3.2
  ports: [tcp/20]

- protocol: tftp
  category: file-transfer
  source: RFC 1350 section 5
  ports: [udp/69]
  dissector: tftp
  data_protocol: tftp
  rules:
    - name: request
      transport: udp
      side: client
      match:
        - { number: u16, in: 1-2 }
        - { chars: printable, skip: 0, count: 1-255 } # file name
        - { text: ["\0octet\0", "\0netascii\0", "\0mail\0"], nocase: true, skip: 0 }
    - name: options # RFC 2347
      transport: udp
      match:
        - { text: ["\0\x06blksize\0", "\0\x06tsize\0", "\0\x06timeout\0", "\0\x06windowsize\0"], nocase: true }
    - name: transfer
      transport: udp
      priority: 40
      same: { offset: 2, size: 2 } # block number
      match:
        - { number: u16, in: 3 }
        - size: 5-65535
      reply:
        - { number: u16, in: 4 }
        - size: 4
  examples:
    - { transport: udp, port: 69, messages: [{ client: "\0\x01boot.img\0octet\0" }] }
    - { transport: udp, messages: [{ server: "\0\x03\0\x01data" }, { client_hex: "0004 0001" }] }
    - { near_miss: true, transport: udp, port: 69, messages: [{ client: "\0\x01boot.img\0binary\0" }] }

- protocol: nfs
  category: file-sharing
  source: RFC 5531 sections 9 and 11; RFC 1813; RFC 8881
  ports: [2049]
  rules:
    - name: call
      transport: udp
      side: client
      match: # A call of RPC version 2, to the NFS program or its ACL companion.
        - { hex: ["00000000 00000002 000186a3", "00000000 00000002 00018783"], offset: 4 }
    - name: record-call
      transport: tcp
      side: client
      match:
        - { hex: ["00000000 00000002 000186a3", "00000000 00000002 00018783"], offset: 8 }
    - name: reply
      transport: udp
      side: server
      ports: 2049
      match:
        - { hex: "00000001 00000000 0000000?", offset: 4 }
    - name: record-reply
      transport: tcp
      side: server
      ports: 2049
      match:
        - { hex: "00000001 00000000 0000000?", offset: 8 }
  examples:
    - { transport: udp, messages: [{ client_hex: "0a0b0c0d 00000000 00000002 000186a3 00000003 00000000" }] }
    - { near_miss: true, transport: udp, messages: [{ client_hex: "0a0b0c0d 00000000 00000002 00099999 00000003" }] }
