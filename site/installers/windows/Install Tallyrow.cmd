@echo off
rem Tells Excel where Tallyrow is, for this user only: one file, and one registry value.
setlocal DisableDelayedExpansion
set "KEY=HKCU\Software\Microsoft\Office\16.0\WEF\Developer"
set "ID=f840ea7d-532b-4603-936f-c8d34558f0d7"
set "FOLDER=%LOCALAPPDATA%\Tallyrow"

if not exist "%~dp0manifest.xml" goto packed
if not exist "%FOLDER%" mkdir "%FOLDER%"
copy /y "%~dp0manifest.xml" "%FOLDER%\manifest.xml" >nul
if errorlevel 1 goto failed
reg add "%KEY%" /v "%ID%" /t REG_SZ /d "%FOLDER%\manifest.xml" /f >nul
if errorlevel 1 goto failed

echo Tallyrow is installed. In Excel, it is under Home, Add-ins.
if exist "%~dp0Starter book.xlsx" start "" "%~dp0Starter book.xlsx"
pause
exit /b 0

:packed
echo Right-click the download and choose Extract All. Then run this from the new folder.
pause
exit /b 1

:failed
echo Tallyrow was not installed. On a computer from work, ask its administrator.
pause
exit /b 1
