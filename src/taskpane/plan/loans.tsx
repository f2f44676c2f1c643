import { type ReactNode, useState } from "react";
import type { ListedLoan, LoanFields } from "../../engine/index.ts";
import { Item, List } from "../parts/item.tsx";
import { Page, useCommon } from "../parts/layout.tsx";
import { AddButton, Box, namesOfTypes, PlanForm, type PlanPageProps, useFields } from "./form.tsx";

export function LoansPage({ plan, onBack }: PlanPageProps): ReactNode {
  const common = useCommon();
  const [open, setOpen] = useState<{ loan?: ListedLoan }>();
  if (open) return <LoanForm plan={plan} loan={open.loan} onBack={() => setOpen(undefined)} />;
  return (
    <Page
      title="Loans"
      text="A month's interest is charged with its first payment. Schedule the payments to see when a loan ends."
      onBack={onBack}
    >
      <div className={common.stack}>
        <List items={plan.loans}>
          {(loan) => (
            <Item
              title={loan.account}
              detail={`${loan.rate}% a year${loan.ends ? `, paid off on ${loan.ends}` : ""}`}
              end={<span className={common.figure}>{loan.owed}</span>}
              onClick={() => setOpen({ loan })}
            />
          )}
        </List>
        <AddButton onClick={() => setOpen({})}>Add a loan</AddButton>
      </div>
    </Page>
  );
}

function LoanForm({ plan, loan, onBack }: PlanPageProps & { readonly loan: ListedLoan | undefined }): ReactNode {
  const costs = namesOfTypes(plan, "Expense");
  const [fields, bind] = useFields<LoanFields>({
    account: loan?.account ?? "",
    rate: loan?.rate ?? "",
    expense: loan?.expense ?? costs.find((name) => /interest/i.test(name)) ?? "Loan Interest",
    from: loan ? plan.day : "",
    owed: "",
    date: plan.day,
  });
  const debts = namesOfTypes(plan, "Liability").filter((name) => plan.loans.every(({ account }) => account !== name));
  return (
    <PlanForm
      title={loan ? `Change ${loan.account}` : "Add a loan"}
      request={{ kind: "loan", ...fields }}
      onBack={onBack}
    >
      {!loan && (
        <Box label="Name" hint="Give its payments this as their category." suggestions={debts} {...bind("account")} />
      )}
      <Box label="Yearly rate, in %" kind="amount" {...bind("rate")} />
      {loan && (
        <Box label="This rate holds from" hint="Empty it to correct the first rate." kind="date" {...bind("from")} />
      )}
      <Box label="Category for the interest" suggestions={costs} {...bind("expense")} />
      <Box
        label="Owed"
        hint={loan && `Now ${loan.owed}. Type another if the lender says so.`}
        kind="amount"
        {...bind("owed")}
      />
      <Box
        label="At the end of"
        hint={loan ? undefined : "For interest on earlier payments too, give a day before the first of them."}
        kind="date"
        {...bind("date")}
      />
    </PlanForm>
  );
}
