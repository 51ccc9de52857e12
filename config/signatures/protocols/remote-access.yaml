- protocol: ssh
  category: remote-access
  source: RFC 4253 section 4.2
  ports: [tcp/22]
  rules:
    - transport: tcp
      match:
        - text: [SSH-2.0-, SSH-1.99-, SSH-1.5-]
  examples:
    - { transport: tcp, port: 2222, messages: [{ server: "SSH-2.0-Example_1.0\r\n" }] }
    - { near_miss: true, transport: tcp, port: 22, messages: [{ client: "SSH-KEY please\r\n" }] }

- protocol: rdp
  category: remote-access
  source: MS-RDPBCGR sections 2.2.1.1 and 2.2.1.2; MS-RDPEUDP section 2.2.2
  ports: [tcp/3389, udp/3389]
  rules:
    - name: request
      transport: tcp
      side: client
      match:
        - hex: "03 00 ?? ?? ?? e0 00 00"
        - { length: u16, offset: 2 }
        - any:
            - { text: ["Cookie: mstshash=", "Cookie: msts="], offset: 11 }
            - { hex: "01 ?? 08 00 ?? 00 00 00", offset: 11 } # negotiation request
    - name: confirm
      transport: tcp
      side: server
      match:
        - hex: "03 00 00 13 0e d0"
        - { hex: ["02 ?? 08 00", "03 ?? 08 00"], offset: 11 }
    - name: plain # X.224 carries other protocols too, so the port must tell.
      transport: tcp
      ports: 3389
      priority: 45
      match:
        - hex: ["03 00 ?? ?? ?? e0", "03 00 ?? ?? ?? d0", "03 00 ?? ?? 02 f0 80"]
        - { length: u16, offset: 2 }
    - name: udp-syn
      transport: udp
      ports: 3389
      match:
        - size: 1132-1232
        - { number: u16, offset: 6, mask: 0xe003, in: 1 } # SYN without FIN
        - { number: u16, offset: 12, in: 1132-1232 } # MTU, each way
        - { number: u16, offset: 14, in: 1132-1232 }
  examples:
    - { transport: tcp, messages: [{ client_hex: "03000013 0ee0 0000 0000 00 01000800 03000000" }] }
    - { near_miss: true, transport: tcp, port: 102, messages: [{ client_hex: "0300000e 09e0 0000 0001 00 c0010a" }] }
