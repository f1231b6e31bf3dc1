const hardKeywords = new Set(
  `access as attachment auth break case catch const continue contract create default destroy else emit entitlement enum
  event execute export false final finally for fun goto guard if import in include init interface internal is let mapping
  native nil post pre prepare priv pub repeat require requires resource return self static struct switch throw throws
  transaction true try typealias var where while`.split(/\s+/),
);

/** Whether 1.x refuses a word as the name of a variable, function, type, parameter or label. */
export function isHardKeyword(word: string): boolean {
  return hardKeywords.has(word);
}
