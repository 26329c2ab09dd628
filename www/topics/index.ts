/** The folders of the topics, in the order of a course. A topic may use those before it. */
export const TOPIC_NAMES = [
  "table",
  "normal_forms",
  "sat",
  "first_order",
  "arithmetic",
  "alloy",
  "petri",
  "maude",
  "sets",
];
