/** They head a journal's accounts, and a table's columns. */
export const EARNING_WORDS = `incomes?, revenues?, einnahmen?, ertrage, erlose, einkommen, revenus?, recettes?, ingresos?, entrate,
  ricavi, receitas?, inkomsten, opbrengsten, inkomster, intakter, inntekter, indtaegter, tulot, przychody, доходы?, 収益, 収入, 收入, 수입, 수익`;
export const SPENDING_WORDS = `expenses?, expenditures?, ausgaben?, aufwand, aufwendungen, depenses?, gastos?, spese, uscite, costi,
  despesas?, uitgaven, kosten, utgifter, kostnader, udgifter, menot, wydatki, расходы?, 費用, 支出, 费用, 지출, 비용`;
