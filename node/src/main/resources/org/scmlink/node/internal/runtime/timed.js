// @ts-check
// The figures of a timed link, in the words that every page uses for them.

/**
 * @typedef {object} Air
 * @property {number} air_seconds
 * @property {number} queue_bytes
 * @property {number} queue_age_seconds
 * @property {number} packets_overflowed
 * @property {number} packets_expired
 * @property {{delay_ms_median: number | null, delay_ms_p99: number | null}} delays
 */

/** @typedef {{air: Air, packets: boolean, delay_seconds: number | null, packets_lost: number, frames_late: number}} Timed */

/** @param {Timed} timed */
export function describeTime({ air, delay_seconds: delay, packets_lost: lost, frames_late: late }) {
  const count = (/** @type {number} */ number) => number.toLocaleString("en");
  const ms = (/** @type {number | null} */ value) => (value === null ? "–" : `${value.toFixed(1)} ms`);
  return {
    late: count(late),
    air: `in ${air.air_seconds.toFixed(1)} s of air time`,
    delay: ms(delay === null ? null : 1000 * delay),
    delays: `so far: median ${ms(air.delays.delay_ms_median)} · 99 % within ${ms(air.delays.delay_ms_p99)}`,
    queue: `${(air.queue_bytes / 1000).toFixed(1)} kB`,
    age: `the oldest has waited ${ms(1000 * air.queue_age_seconds)}`,
    drops: count(air.packets_overflowed + air.packets_expired + lost),
    causes: `${count(air.packets_overflowed)} overflow · ${count(air.packets_expired)} expired · ${count(lost)} lost`,
  };
}
