const CHECKING = `
account ; Checking ; Bank
account ; Food ; Expense
account ; Gifts ; Expense
setInitValue ; Checking ; Balance ; 1000
categorize ; market|fuel|cafe ; Food`;

const line = (account, day, side, amount, description, more) =>
  `add ; ${account} ; Date ; @2026-03-${day} ; ${side} ; ${amount} ; Description ; ${description} ; ${more}`;

/** For each kind of guess, a book that makes one on little evidence and has nothing else to review. */
export const GUESSING = {
  matched: `${CHECKING}
add ; Checking ; Date ; @2026-03-03 ; Minus ; 75 ; Category ; Gifts ; Description ; Birthday
${line("Checking", "01", "Minus", 10, "MARKET", "ImportId ; a")}
${line("Checking", "05", "Minus", 75, "FUEL STOP", "ImportId ; b")}`,
  replaced: `${CHECKING}
statement ; Checking ; @2026-03-01 ; @2026-03-05 ; ; ; first.csv ; Id ; s1
statement ; Checking ; @2026-03-01 ; @2026-03-06 ; ; ; second.csv ; Id ; s2 ; Shares ; a ; Replaced ; b>c
${line("Checking", "01", "Minus", 2, "MARKET", "ImportId ; a ; StatementId ; s1")}
${line("Checking", "05", "Minus", 20, "HARBOUR CAFE", "ImportId ; b ; StatementId ; s1")}
${line("Checking", "05", "Minus", 24, "HARBOUR CAFE", "ImportId ; c ; StatementId ; s2")}`,
  paired: `${CHECKING}
account ; Savings ; Bank
setInitValue ; Savings ; Balance ; 50
${line("Checking", "03", "Minus", 200, "ONLINE TRANSFER", "Category ; Savings ; ImportId ; a")}
${line("Savings", "04", "Plus", 200, "DEPOSIT", "ImportId ; b")}`,
};
