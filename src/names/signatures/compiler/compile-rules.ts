import { UsageError } from '../../../base/errors.js';
import type { Check, Rule, Span } from '../language/definition.js';
import { LIMITS } from '../limits.js';
import type { Tables } from '../matcher/image.js';
import { NO_CHECKS, RuleFlag, RuleWord, SPAN_SHIFT } from '../matcher/rule-layout.js';
import { Assembler } from './assemble.js';
import { CandidateIndex } from './candidate-index.js';

/** A rule with the ids of its names, and its priority among all rules. */
export interface NumberedRule {
  rule: Rule;
  priority: number;
  protocol: number;
  application: number;
  signature: number;
}

type RuleTables = ReturnType<CandidateIndex['build']> & Pick<Tables, 'rules' | 'program'>;

/** The bytes that a rule spells out, counting the shortest of alternatives. */
function fixedBytes({ match, reply = [] }: Rule): number {
  return [...match, ...reply].reduce((sum, check) => {
    if (check.kind !== 'bytes' || check.negated) return sum;
    return sum + Math.min(...check.patterns.map(({ masks }) => masks.filter((mask) => mask !== 0).length));
  }, 0);
}

function patternsIn(checks: readonly Check[]): number {
  return checks.reduce((sum, check) => {
    if (check.kind === 'any') return sum + patternsIn(check.alternatives.flat());
    return sum + (check.kind === 'bytes' ? check.patterns.length : 0);
  }, 0);
}

/** Choosing triggers is the slow part, so too many patterns are refused before it. */
function checkPatternCount(rules: readonly NumberedRule[]): void {
  let patterns = 0;
  for (const { rule } of rules) {
    patterns += patternsIn([rule.match, rule.reply ?? [], rule.clientIf ?? [], rule.serverIf ?? []].flat());
    if (patterns > LIMITS.patterns) {
      throw new UsageError(`${rule.place}: the rules hold more than ${LIMITS.patterns} patterns; load fewer`);
    }
  }
}

/** In the order in which they win. */
export function bestFirst<Ranked extends NumberedRule>(rules: readonly Ranked[]): Ranked[] {
  return rules
    .map((numbered) => ({
      numbered,
      ported: Math.sign(numbered.rule.ports.length + numbered.rule.clientPorts.length),
      fixed: fixedBytes(numbered.rule),
    }))
    .sort((a, b) => b.numbered.priority - a.numbered.priority || b.ported - a.ported || b.fixed - a.fixed)
    .map(({ numbered }) => numbered);
}

function flagsOf({ side, first, reply }: Rule, isReply: boolean): number {
  let flags = first ? RuleFlag.First : 0;
  if (reply !== undefined) flags |= isReply ? RuleFlag.Reply : RuleFlag.Request;
  if (side === undefined) return flags | RuleFlag.FromClient | RuleFlag.FromServer;
  return flags | ((side === 'client') !== isReply ? RuleFlag.FromClient : RuleFlag.FromServer);
}

function spanWord(span: Span | undefined): number {
  return span === undefined ? 0 : (span.offset << SPAN_SHIFT) | span.size;
}

/** The words that all rows of a rule share. */
function rowOf({ rule, priority, protocol, application, signature }: NumberedRule, program: Assembler): number[] {
  const row = new Array<number>(RuleWord.Count).fill(0);
  row[RuleWord.Priority] = priority;
  row[RuleWord.Ports] = program.ports(rule.ports, rule.place);
  row[RuleWord.ClientPorts] = program.ports(rule.clientPorts, rule.place);
  row[RuleWord.ClientIf] = rule.clientIf ? program.checks(rule.clientIf, rule.place) : NO_CHECKS;
  row[RuleWord.ServerIf] = rule.serverIf ? program.checks(rule.serverIf, rule.place) : NO_CHECKS;
  row[RuleWord.Repeat] = rule.repeat;
  row[RuleWord.Same] = spanWord(rule.same);
  row[RuleWord.Changes] = spanWord(rule.changes);
  row[RuleWord.Protocol] = protocol;
  row[RuleWord.Application] = application;
  row[RuleWord.Signature] = signature;
  return row;
}

/** Of rules that rank the same, the first wins. */
export function compileRules(rules: readonly NumberedRule[]): RuleTables {
  checkPatternCount(rules);
  const program = new Assembler();
  const index = new CandidateIndex();
  const words: number[] = [];
  for (const numbered of bestFirst(rules)) {
    const { rule } = numbered;
    const row = rowOf(numbered, program);
    for (const checks of rule.reply === undefined ? [rule.match] : [rule.match, rule.reply]) {
      row[RuleWord.Flags] = flagsOf(rule, checks === rule.reply);
      row[RuleWord.Checks] = program.checks(checks, rule.place);
      for (const transport of rule.transports) {
        row[RuleWord.Transport] = transport;
        index.add(words.length / RuleWord.Count, rule, transport, checks);
        words.push(...row);
      }
    }
  }
  return { ...index.build(), rules: Int32Array.from(words), program: Int32Array.from(program.words) };
}
