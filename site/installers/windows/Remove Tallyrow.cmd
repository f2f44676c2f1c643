@echo off
rem Takes away the file and the registry value that the installer made. Workbooks are not touched.
setlocal DisableDelayedExpansion
set "KEY=HKCU\Software\Microsoft\Office\16.0\WEF\Developer"
set "ID=f840ea7d-532b-4603-936f-c8d34558f0d7"
set "FOLDER=%LOCALAPPDATA%\Tallyrow"

reg delete "%KEY%" /v "%ID%" /f >nul 2>&1
reg query "%KEY%" /v "%ID%" >nul 2>&1
if not errorlevel 1 goto failed
if exist "%FOLDER%\manifest.xml" del "%FOLDER%\manifest.xml"
if exist "%FOLDER%\manifest.xml" goto failed
rem This leaves a folder that holds anything else.
rmdir "%FOLDER%" 2>nul

echo Tallyrow is removed. Close Excel and start it again.
pause
exit /b 0

:failed
echo Tallyrow was not removed. Close Excel and try again.
pause
exit /b 1
