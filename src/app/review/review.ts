import type { FixOrRefusal, PaperStatement } from "../../engine/index.ts";
import type { App } from "../app.ts";
import { applyFix } from "../places.ts";
import type { Question } from "../thread.ts";

/** Asks for a fix once the worker has the book as it stands, and applies it. A refusal is told, under `title`. */
async function applyAnswer(app: App, title: string, question: Question<FixOrRefusal>): Promise<boolean> {
  let answer = undefined as FixOrRefusal | undefined;
  await app.notices.attempt(title, async () => {
    await app.book.catchUp();
    answer = await app.book.ask(question);
  });
  if (answer?.kind === "refusal") await app.notices.tell({ tone: "error", title, lines: [answer.message] });
  return answer?.kind === "fix" && applyFix(app, answer.fix);
}

export const giveBalance = (app: App, account: string, typed: string): Promise<boolean> =>
  applyAnswer(app, "The balance was not saved", (worker) => worker.balanceFix(account, typed));

export async function finishReconciling(app: App, paper: PaperStatement): Promise<boolean> {
  const isDone = await applyAnswer(app, "The statement was not saved", (worker) => worker.finishStatement(paper));
  if (isDone) {
    const written = app.notices.current.get();
    const lines = ["The book is held to this statement from now on.", ...(written?.lines ?? [])];
    await app.notices.tell({
      ...written,
      tone: "success",
      title: `${paper.account} agrees with the bank on ${paper.date}`,
      lines,
    });
  }
  return isDone;
}
