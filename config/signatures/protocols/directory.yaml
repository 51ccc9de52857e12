- protocol: snmp
  category: management
  source: RFC 1157 section 4; RFC 3416 section 3; RFC 3412 section 6
  ports: [udp/161, udp/162]
  rules:
    - name: community
      transport: udp
      match:
        - hex: "30"
        - { length: ber, skip: 0, rest: true }
        - { hex: ["02 01 00 04", "02 01 01 04"], skip: 0 } # version, then the community's tag
        - { jump: ber, skip: 0 }
        - { number: u8, skip: 0, in: 0xa0-0xa8 } # PDU
    - name: v3
      transport: udp
      match:
        - hex: "30"
        - { length: ber, skip: 0, rest: true }
        - { hex: "02 01 03 30", skip: 0 }
  examples:
    - { transport: udp, port: 161, messages: [{ client_hex: "3013 020101 040161 a00b 020101 020100 020100 3000" }] }
    - { near_miss: true, transport: udp, port: 161, messages: [{ client_hex: "3014 020101 040161 a00b 020101 020100 020100 3000" }] }

- protocol: kerberos
  category: directory
  source: RFC 4120 sections 5.4, 5.9 and 7.2
  ports: [tcp/88, udp/88]
  rules:
    - name: udp
      transport: udp
      match:
        - hex: ["6a", "6b", "6c", "6d", "7e"] # AS and TGS requests and replies, error
        - &version
          - { number: ber, skip: 0, in: 8-0xffffff }
          - { hex: "30", skip: 0 }
          - { number: ber, skip: 0, in: 5-0xffffff }
          - { hex: ["a1 03 02 01 05", "a0 03 02 01 05"], skip: 0 }
    - name: tcp
      transport: tcp
      match:
        - hex: "00"
        - { hex: ["6a", "6b", "6c", "6d", "7e"], offset: 4 }
        - *version
  examples:
    - { transport: udp, port: 88, messages: [{ client_hex: "6a0c 300a a103020105 a20302010a" }] }
    - { near_miss: true, transport: udp, port: 88, messages: [{ client_hex: "6a0c 300a a103020104 a20302010a" }] }
