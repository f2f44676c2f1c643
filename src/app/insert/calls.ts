import {
  buildLink,
  fillTemplate,
  type LinkDraft,
  type LinkRequest,
  searchTemplates,
  type Template,
  type TemplateInfo,
  type TemplateRequest,
} from "../../engine/index.ts";
import type { BookCache } from "../worker/book-cache.ts";

export interface InsertCalls {
  searchTemplates(query: string): readonly TemplateInfo[];
  fillTemplate(request: TemplateRequest): Template;
  buildLink(request: LinkRequest): LinkDraft;
}

export const insertCalls = (cache: BookCache): InsertCalls => ({
  searchTemplates: (query) =>
    searchTemplates(
      query,
      cache.ledger().accounts.map(({ name }) => name),
    ),
  fillTemplate: (request) => fillTemplate(cache.ledger(), request),
  buildLink: (request) => buildLink(cache.ledger(), request),
});
