-- The history's table, replicated and sharded. flowsift never alters it, so set the expiry here.
-- The servers need the macros {cluster}, {shard} and {replica}, and internal_replication in each shard.
CREATE DATABASE IF NOT EXISTS flowsift ON CLUSTER '{cluster}';

CREATE TABLE flowsift.flows_local ON CLUSTER '{cluster}' (
  sensor LowCardinality(String) CODEC(ZSTD),
  host String CODEC(ZSTD),
  time DateTime64(6, 'UTC') CODEC(Delta, ZSTD),
  previous_end Nullable(DateTime64(6, 'UTC')) CODEC(Delta, ZSTD),
  start DateTime64(6, 'UTC') CODEC(Delta, ZSTD),
  end DateTime64(6, 'UTC') CODEC(Delta, ZSTD),
  transport LowCardinality(Nullable(String)) CODEC(ZSTD),
  client_ip String CODEC(ZSTD),
  client_port Nullable(UInt32) CODEC(ZSTD),
  server_ip String CODEC(ZSTD),
  server_port Nullable(UInt32) CODEC(ZSTD),
  protocol LowCardinality(Nullable(String)) CODEC(ZSTD),
  application LowCardinality(Nullable(String)) CODEC(ZSTD),
  category LowCardinality(Nullable(String)) CODEC(ZSTD),
  hostname Nullable(String) CODEC(ZSTD),
  method LowCardinality(Nullable(String)) CODEC(ZSTD),
  client_packets UInt64 CODEC(ZSTD),
  client_bytes UInt64 CODEC(ZSTD),
  server_packets UInt64 CODEC(ZSTD),
  server_bytes UInt64 CODEC(ZSTD),
  elephant Nullable(Bool) CODEC(ZSTD),
  end_reason LowCardinality(Nullable(String)) CODEC(ZSTD),
  direction LowCardinality(Nullable(String)) CODEC(ZSTD),
  network LowCardinality(Nullable(String)) CODEC(ZSTD),
  vlan Nullable(UInt32) CODEC(ZSTD),
  signature LowCardinality(Nullable(String)) CODEC(ZSTD),
  alpn LowCardinality(Nullable(String)) CODEC(ZSTD),
  ja4 LowCardinality(Nullable(String)) CODEC(ZSTD),
  ech Nullable(Bool) CODEC(ZSTD),
  service LowCardinality(Nullable(String)) CODEC(ZSTD),
  site LowCardinality(Nullable(String)) CODEC(ZSTD),
  asn Nullable(UInt32) CODEC(ZSTD),
  owner LowCardinality(Nullable(String)) CODEC(ZSTD),
  client_rtt_ms Nullable(Decimal(18, 3)) CODEC(ZSTD),
  server_rtt_ms Nullable(Decimal(18, 3)) CODEC(ZSTD),
  pseudonyms LowCardinality(Nullable(String)) CODEC(ZSTD),
  batch LowCardinality(String) CODEC(ZSTD),
  line UInt32 CODEC(Delta, ZSTD),
  INDEX by_previous_end previous_end TYPE minmax GRANULARITY 1,
  INDEX by_client client_ip TYPE bloom_filter GRANULARITY 1,
  INDEX by_server server_ip TYPE bloom_filter GRANULARITY 1,
  PROJECTION hourly_hosts (
    SELECT toStartOfHour(time), toStartOfHour(previous_end), sensor, direction, network, host,
      sum(client_packets), sum(client_bytes), sum(server_packets), sum(server_bytes), count()
    GROUP BY toStartOfHour(time), toStartOfHour(previous_end), sensor, direction, network, host),
  PROJECTION hourly_services (
    SELECT toStartOfHour(time), toStartOfHour(previous_end), sensor, direction, network, transport, category, protocol, application, service,
      sum(client_packets), sum(client_bytes), sum(server_packets), sum(server_bytes), count()
    GROUP BY toStartOfHour(time), toStartOfHour(previous_end), sensor, direction, network, transport, category, protocol, application, service)
)
ENGINE = ReplicatedMergeTree('/clickhouse/tables/{shard}/flowsift/flows', '{replica}')
PARTITION BY toDate(time)
ORDER BY time
TTL toDateTime(time) + INTERVAL 90 DAY
SETTINGS ttl_only_drop_parts = 1, materialize_ttl_recalculate_only = 1;

-- A batch goes whole to one shard, and to the same one when it is sent again.
CREATE TABLE flowsift.flows ON CLUSTER '{cluster}' AS flowsift.flows_local
ENGINE = Distributed('{cluster}', flowsift, flows_local, cityHash64(batch))
COMMENT 'flowsift format 1, step 2';
