export const ACCOUNTS = `
** The family book: a year of invented figures to learn from, and then to replace with your own
* Each row is a command: column A says which. A row that starts with * is a comment, like this one.
* Tabs whose names start with "sheet" or "repeat" are read. Build Report makes a sheet for each account.

** Where the money is: name, type, position in the report, description
account ; Checking ; Bank ; 1 ; Everyday account
account ; Savings ; Bank ; 2 ; Rainy-day fund
account ; Visa ; Card ; 3 ; Credit card
account ; Car ; Asset ; 20 ; The car, at resale value
account ; CarLoan ; Liability ; 21 ; Still owed on the car

** What each held on 1 January
setInitValue ; Checking ; Balance ; 3980.45
setInitValue ; Savings ; Balance ; 8200
setInitValue ; Car ; Balance ; 16500
setInitValue ; CarLoan ; Balance ; 11400

** Categories: where money comes from, and where it goes
account ; Salary ; Income ; 30 ; Pay before tax
account ; BankInterest ; Income ; 31 ; Interest on savings
account ; Rent ; Expense ; 32 ; The apartment
account ; Utilities ; Expense ; 33 ; Gas and power
account ; Groceries ; Expense ; 34 ; Food and household
account ; Transport ; Expense ; 35 ; Fuel, insurance, repairs
account ; Leisure ; Expense ; 36 ; Eating out, trips, gifts
account ; LoanInterest ; Expense ; 37 ; Interest on the car loan
account ; IncomeTax ; Expense ; 38 ; Withheld from pay

** Groups, which the statements subtotal
setParent ; Rent ; Home
setParent ; Utilities ; Home
setParent ; Groceries ; Everyday
setParent ; Transport ; Everyday
setParent ; Leisure ; Everyday

** Rules: a record with no Category gets one if its description holds one of these texts
categorize ; market|grocer ; Groceries
categorize ; fuel|garage ; Transport
categorize ; cafe|cinema|pizza ; Leisure

** Headers: they name the fields once, so that AddRecord rows need only the values
AddHeader ; Checking ; Line ; Date ; Plus ; Minus ; Category ; Description
AddHeader ; Visa ; Line ; Date ; Plus ; Minus ; Category ; Description
`;

export const BILLS_AND_PAY = `
** Types of your own: a name, then its fields. |c= gives a field a formula, and |h=yes hides it
* PREV is the same field in the record before, so PREV+Amount is a running total.
* With |g= in place of |c=, it starts again when the key changes: here, each Year.
type ; Bill ; KeyField|h=yes ; Marker|h=yes ; Units ; Amount ; YearToDate|g=PREV+Amount
account ; Gas ; Bill ; 4 ; Gas bills
account ; Power ; Bill ; 5 ; Electricity bills
setKeyField ; Gas ; Year
setKeyField ; Power ; Year
AddHeader ; Gas ; Bill ; Date ; SeqNumber ; Units ; Amount
AddHeader ; Power ; Bill ; Date ; SeqNumber ; Units ; Amount
GroupSubtotalForChart ; Gas ; Year|Month ; Amount ; line
GroupSubtotalForChart ; Power ; Year|Month ; Amount ; line

** A loan whose interest depends on last month's balance
type ; Loan ; KeyField|h=yes ; Marker|h=yes ; Payment ; Interest|c=ROUND(PREV(Owed)*0.059/12,2) ; Owed|c=PREV+Interest-Payment
account ; LoanSchedule ; Loan ; 6 ; The car loan, at 5.9%
setInitValue ; LoanSchedule ; Owed ; 11400
AddHeader ; LoanSchedule ; Bill ; Date ; SeqNumber ; Payment
* post takes a field to the statements: it debits the first account and credits the second.
post ; LoanSchedule ; Interest ; LoanInterest ; CarLoan

** Repeat rows act on every repeat tab. These pay each month's bills from Checking
* Year "link" borrows the date of the bill with the same SeqNumber, and LNK reads its amount.
AddHeader ; Checking ; Bill ; Year ; SeqNumber ; Minus ; Category ; Description
RepeatRecord ; Checking ; Bill ; link ; 41 ; LNK|Gas|Amount ; Utilities ; Gas bill
RepeatRecord ; Checking ; Bill ; link ; 42 ; LNK|Power|Amount ; Utilities ; Power bill
RepeatRecord ; Checking ; Bill ; link ; 43 ; LNK|LoanSchedule|Payment ; CarLoan ; Car payment

** Pay: type the gross amount, and the rest is worked out and posted
type ; Payslip ; KeyField|h=yes ; Marker|h=yes ; Gross ; Tax|c=ROUND(Gross*0.21,2) ; TakeHome|c=Gross-Tax
account ; Payslips ; Payslip ; 7 ; Monthly pay
AddHeader ; Payslips ; Slip ; Date ; Gross ; Description
post ; Payslips ; TakeHome ; Checking ; Salary
post ; Payslips ; Tax ; IncomeTax ; Salary

** The card's last statement before the year. A Balance in an account's first record is its opening balance
add ; Visa ; Date ; @2025-12-28 ; Balance ; 912.40 ; Marker ; good here
`;

export const VIEWS_AND_PLANS = `
** Spending by category: a view, filled by copies. Views are left out of the statements
* With a key of your own, records sort by it, and a |g= formula starts again whenever the key changes.
type ; Purchase ; KeyField|h=yes ; Marker|h=yes ; Category ; Plus|h=yes ; Minus|h=yes ; Spent|c=Minus-Plus ; SoFar|g=PREV+Spent
account ; Spending ; Purchase ; 8 ; Everything bought, by category
setKeyField ; Spending ; Year|Category
CopyAccountOnIncFilter ; 1 ; Checking ; Spending ; Category ; Rent|Utilities|Groceries|Transport|Leisure
CopyAccountOnIncFilter ; 2 ; Visa ; Spending ; Category ; Rent|Utilities|Groceries|Transport|Leisure
* Each of these adds a table of sums and a chart: group by column C, add up column D.
GroupSubtotalForChart ; Spending ; Category ; Spent ; pie
GroupSubtotalForChart ; Spending ; Year|Month ; Spent ; column

** Pay by year: earlier years typed as totals, and the payslips copied in
type ; Pay ; KeyField|h=yes ; Marker|h=yes ; Gross ; Tax ; YearToDate|g=PREV+Gross
account ; PayByYear ; Pay ; 9 ; Pay, year by year
setKeyField ; PayByYear ; Year
add ; PayByYear ; Date ; @2024-12-31 ; Gross ; 61800 ; Tax ; 12978 ; Description ; Whole year
add ; PayByYear ; Date ; @2025-12-31 ; Gross ; 64250.50 ; Tax ; 13492.61 ; Description ; Whole year
CopyAccount ; 3 ; Payslips ; PayByYear
GroupSubtotalForChart ; PayByYear ; Year ; Gross|Tax ; bar

** The budget: so much a month. The Budget page shows what is left
budget ; Rent ; 1650
budget ; Utilities ; 190
budget ; Groceries ; 640
budget ; Transport ; 300
budget ; Leisure ; 350

** What to expect next year: first date, from, to, amount, description, how often
forecast ; @2027-01-01 ; Checking ; Rent ; 1700 ; Rent
forecast ; @2027-01-05 ; Checking ; CarLoan ; 345.60 ; Car payment
forecast ; @2027-01-10 ; Checking ; Utilities ; average|12 ; Gas and power
forecast ; @2027-01-14 ; Visa ; Groceries ; average|6 ; Groceries
forecast ; @2027-01-14 ; Visa ; Transport ; average|12 ; Fuel and repairs
forecast ; @2027-01-14 ; Visa ; Leisure ; average|12 ; Leisure
forecast ; @2027-01-18 ; Checking ; Visa ; balance ; Card payment
forecast ; @2027-01-24 ; Salary ; Checking ; 4450 ; Take-home pay
forecast ; @2027-01-25 ; Checking ; Savings ; 800 ; Monthly saving
forecast ; @2027-07-06 ; Checking ; Leisure ; 2400 ; Summer trip ; once

** Checks: type the balance from a statement, and the build tells you if the book disagrees
assertBalance ; Checking ; @2026-01-31 ; 4227.15
assertBalance ; Savings ; @2026-06-30 ; 13159.03
`;
