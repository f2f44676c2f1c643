<?xml version="1.0" encoding="UTF-8"?>
<OfficeApp xmlns="http://schemas.microsoft.com/office/appforoffice/1.1"
           xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
           xmlns:bt="http://schemas.microsoft.com/office/officeappbasictypes/1.0"
           xsi:type="TaskPaneApp">
  <Id>c7e44308-18db-4709-a918-8e31aa288104</Id>
  <Version>1.0.2.0</Version>
  <ProviderName>Tallyrow</ProviderName>
  <DefaultLocale>en-US</DefaultLocale>
  <DisplayName DefaultValue="Tallyrow (development)"/>
  <Description DefaultValue="Turns rows typed in a workbook into a complete, checked set of accounts."/>
  <IconUrl DefaultValue="https://localhost:3000/assets/tallyrow-32.png"/>
  <HighResolutionIconUrl DefaultValue="https://localhost:3000/assets/tallyrow-64.png"/>
  <SupportUrl DefaultValue="https://localhost:3000/install/support.html"/>
  <Hosts>
    <Host Name="Workbook"/>
  </Hosts>
  <Requirements>
    <Sets>
      <Set Name="ExcelApi" MinVersion="1.12"/>
      <Set Name="SharedRuntime" MinVersion="1.1"/>
    </Sets>
  </Requirements>
  <DefaultSettings>
    <SourceLocation DefaultValue="https://localhost:3000/taskpane.html"/>
  </DefaultSettings>
  <Permissions>ReadWriteDocument</Permissions>
  <VersionOverrides xmlns="http://schemas.microsoft.com/office/taskpaneappversionoverrides" xsi:type="VersionOverridesV1_0">
    <Hosts>
      <Host xsi:type="Workbook">
        <!-- The ribbon and the pane share one runtime only while all three name the same resource. -->
        <Runtimes>
          <Runtime resid="Page.Url" lifetime="long"/>
        </Runtimes>
        <DesktopFormFactor>
          <FunctionFile resid="Page.Url"/>
          <ExtensionPoint xsi:type="PrimaryCommandSurface">
            <OfficeTab id="TabHome">
              <Group id="Tallyrow.Group">
                <Label resid="Group.Label"/>
                <Icon>
                  <bt:Image size="16" resid="Tallyrow.Icon16"/>
                  <bt:Image size="32" resid="Tallyrow.Icon32"/>
                  <bt:Image size="64" resid="Tallyrow.Icon64"/>
                  <bt:Image size="80" resid="Tallyrow.Icon80"/>
                </Icon>
                <Control xsi:type="Button" id="Tallyrow.Build">
                  <Label resid="Build.Label"/>
                  <Supertip>
                    <Title resid="Build.Label"/>
                    <Description resid="Build.Tip"/>
                  </Supertip>
                  <Icon>
                    <bt:Image size="16" resid="Build.Icon16"/>
                    <bt:Image size="32" resid="Build.Icon32"/>
                    <bt:Image size="64" resid="Build.Icon64"/>
                    <bt:Image size="80" resid="Build.Icon80"/>
                  </Icon>
                  <Action xsi:type="ExecuteFunction">
                    <FunctionName>buildReport</FunctionName>
                  </Action>
                </Control>
                <Control xsi:type="Button" id="Tallyrow.Pane">
                  <Label resid="Pane.Label"/>
                  <Supertip>
                    <Title resid="Pane.Label"/>
                    <Description resid="Pane.Tip"/>
                  </Supertip>
                  <Icon>
                    <bt:Image size="16" resid="Pane.Icon16"/>
                    <bt:Image size="32" resid="Pane.Icon32"/>
                    <bt:Image size="64" resid="Pane.Icon64"/>
                    <bt:Image size="80" resid="Pane.Icon80"/>
                  </Icon>
                  <Action xsi:type="ShowTaskpane">
                    <SourceLocation resid="Page.Url"/>
                  </Action>
                </Control>
              </Group>
            </OfficeTab>
          </ExtensionPoint>
          <ExtensionPoint xsi:type="ContextMenu">
            <OfficeMenu id="ContextMenuCell">
              <Control xsi:type="Button" id="Tallyrow.Explain">
                <Label resid="Explain.Label"/>
                <Supertip>
                  <Title resid="Explain.Label"/>
                  <Description resid="Explain.Tip"/>
                </Supertip>
                <Icon>
                  <bt:Image size="16" resid="Tallyrow.Icon16"/>
                  <bt:Image size="32" resid="Tallyrow.Icon32"/>
                  <bt:Image size="64" resid="Tallyrow.Icon64"/>
                  <bt:Image size="80" resid="Tallyrow.Icon80"/>
                </Icon>
                <Action xsi:type="ExecuteFunction">
                  <FunctionName>explainCell</FunctionName>
                </Action>
              </Control>
            </OfficeMenu>
          </ExtensionPoint>
        </DesktopFormFactor>
      </Host>
    </Hosts>
    <Resources>
      <bt:Images>
        <bt:Image id="Tallyrow.Icon16" DefaultValue="https://localhost:3000/assets/tallyrow-16.png"/>
        <bt:Image id="Tallyrow.Icon32" DefaultValue="https://localhost:3000/assets/tallyrow-32.png"/>
        <bt:Image id="Tallyrow.Icon64" DefaultValue="https://localhost:3000/assets/tallyrow-64.png"/>
        <bt:Image id="Tallyrow.Icon80" DefaultValue="https://localhost:3000/assets/tallyrow-80.png"/>
        <bt:Image id="Build.Icon16" DefaultValue="https://localhost:3000/assets/build-16.png"/>
        <bt:Image id="Build.Icon32" DefaultValue="https://localhost:3000/assets/build-32.png"/>
        <bt:Image id="Build.Icon64" DefaultValue="https://localhost:3000/assets/build-64.png"/>
        <bt:Image id="Build.Icon80" DefaultValue="https://localhost:3000/assets/build-80.png"/>
        <bt:Image id="Pane.Icon16" DefaultValue="https://localhost:3000/assets/pane-16.png"/>
        <bt:Image id="Pane.Icon32" DefaultValue="https://localhost:3000/assets/pane-32.png"/>
        <bt:Image id="Pane.Icon64" DefaultValue="https://localhost:3000/assets/pane-64.png"/>
        <bt:Image id="Pane.Icon80" DefaultValue="https://localhost:3000/assets/pane-80.png"/>
      </bt:Images>
      <bt:Urls>
        <bt:Url id="Page.Url" DefaultValue="https://localhost:3000/taskpane.html"/>
      </bt:Urls>
      <bt:ShortStrings>
        <bt:String id="Group.Label" DefaultValue="Tallyrow"/>
        <bt:String id="Build.Label" DefaultValue="Build Report"/>
        <bt:String id="Pane.Label" DefaultValue="Show Pane"/>
        <bt:String id="Explain.Label" DefaultValue="Explain with Tallyrow"/>
      </bt:ShortStrings>
      <bt:LongStrings>
        <bt:String id="Build.Tip" DefaultValue="Check the rows on this workbook's command tabs, and write the accounts. Shortcut: Ctrl+Shift+Alt+B."/>
        <bt:String id="Pane.Tip" DefaultValue="Start a book, see its problems as you type, insert commands and explain any figure."/>
        <bt:String id="Explain.Tip" DefaultValue="Show where this figure comes from, or what this row does."/>
      </bt:LongStrings>
    </Resources>
  </VersionOverrides>
  <ExtendedOverrides Url="https://localhost:3000/shortcuts.json"/>
</OfficeApp>
