// The shapes of the JSON API, which docs/reference/http-api.md describes. Times are ISO 8601 text.

/** @typedef {"good" | "uncertain" | "bad"} Quality */
/** @typedef {"value" | "index" | "z"} Field */
/** @typedef {"low" | "medium" | "high"} Priority */
/** @typedef {{metric: string, scope: string, band: string, channels: string}} Series */
/** @typedef {Series & Record<Field, number | null> & {quality: Quality}} Reading */

/**
 * @typedef {object} Metric
 * @property {string} name
 * @property {string} title
 * @property {string} meaning
 * @property {string} unit
 * @property {number} window
 * @property {"crew" | "member" | "pair" | "directed"} shape
 * @property {boolean} hasIndex
 * @property {boolean} hasZ
 */

/**
 * @typedef {object} Member
 * @property {string} id
 * @property {string} label
 * @property {Quality} quality
 * @property {boolean} paused
 * @property {string} problem
 * @property {string | null} workloadSites
 * @property {number} usable
 * @property {number | null} battery
 * @property {number | null} packetLoss
 * @property {number | null} alignmentError
 * @property {string} clockProblem
 * @property {{label: string, condition: string, rms: number | null}[]} channels
 */

/**
 * @typedef {object} Alarm
 * @property {string} name
 * @property {string} scope
 * @property {"teamwork" | "equipment"} kind
 * @property {Priority} priority
 * @property {string} state
 * @property {boolean} active
 * @property {boolean} acknowledged
 * @property {boolean | null} armed
 * @property {number} revision
 * @property {string} message
 * @property {string} guidance
 * @property {string | null} raised
 * @property {string} detail
 * @property {string | null} shelvedUntil
 * @property {{time: string, state: string, user: string, comment: string} | null} lastAction
 * @property {(Series & {field: Field, direction: string, level: number, delay: number, sequential: boolean}) | null} limit
 */

/**
 * @typedef {object} Crew
 * @property {string} id
 * @property {string} state
 * @property {string} start
 * @property {string} time
 * @property {string | null} updated
 * @property {boolean} ended
 * @property {number} hop
 * @property {boolean} crewOnly
 * @property {{name: string, since: string, ends: string | null, protocol: string}} phase
 * @property {{stage: "none" | "fitting" | "running" | "ended", since: string | null}} shift
 * @property {string | null} baselineTaken
 * @property {{time: string, state: string, reason: string} | null} baselineProblem
 * @property {{ended: string, outcome: string, reason: string} | null} preShiftCheck
 * @property {{watching: boolean, reason: string, coupledAtRest: boolean, text: string, metric: string | null}} watching
 * @property {Metric[]} metrics
 * @property {Member[]} members
 * @property {Reading[]} readings
 * @property {Alarm[]} alarms
 */

/**
 * @typedef {object} Shift
 * @property {string} start
 * @property {string | null} end
 * @property {string | null} startedBy
 * @property {string} note
 * @property {string | null} endedBy
 * @property {string} handoverNote
 * @property {CrewEvent[]} seatChanges
 */

/**
 * @typedef {object} Handover
 * @property {Shift} shift
 * @property {{state: string, length: number}[]} states
 * @property {number} task
 * @property {number} watched
 * @property {{name: string, scope: string, raised: number, last: string}[]} alarms
 * @property {CrewEvent[]} markers
 */

/** @typedef {Record<"time" | "kind" | "name" | "scope" | "state" | "user" | "comment", string>} CrewEvent */
/** @typedef {{user: string | null, role: string | null, mayAct: boolean, version: string | null}} Session */

export {};
