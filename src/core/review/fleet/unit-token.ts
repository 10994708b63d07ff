/** The start of a unit's token, by which it is known for one wherever it is offered. */
export const UNIT_TOKEN = 'kwu_';
