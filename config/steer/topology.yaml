# A gateway, two buildings and four access points, with a cache at each.
nodes:
  - { name: G, dpid: 1, cache: { mac: "02:00:00:00:00:01" } }
  - { name: L, parent: G, dpid: 2, cache: { mac: "02:00:00:00:00:02" } }
  - { name: R, parent: G, dpid: 3, cache: { mac: "02:00:00:00:00:03" } }
  - { name: A, parent: L, dpid: 4, cache: { mac: "02:00:00:00:00:04" }, client_ports: [1] }
  - { name: B, parent: L, dpid: 5, cache: { mac: "02:00:00:00:00:05" }, client_ports: [1] }
  - { name: C, parent: R, dpid: 6, cache: { mac: "02:00:00:00:00:06" }, client_ports: [1] }
  - { name: D, parent: R, dpid: 7, cache: { mac: "02:00:00:00:00:07" }, client_ports: [1] }
