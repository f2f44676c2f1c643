import { DocumentTableRegular } from "@fluentui/react-icons/svg/document-table";
import type { ReactNode } from "react";
import { Empty } from "../parts/layout.tsx";

export function InReport(): ReactNode {
  return (
    <Empty
      icon={<DocumentTableRegular />}
      title="This workbook is a report"
      text="It shows your book as it was when the report was built. You can print it, save it or send it. To import, change or explain anything, go back to the workbook that has your book."
    />
  );
}
