@echo off
rem Double-click this to start Fitmark on Windows. Given a command, such as verify, it runs that.
setlocal
cd /d "%~dp0"
title Fitmark

node --version >nul 2>nul
if errorlevel 1 (
  echo Fitmark needs Node.js. Install it from https://nodejs.org and start Fitmark again.
  goto failed
)
if not exist fitmark-settings.txt copy scripts\first-settings.txt fitmark-settings.txt >nul
node scripts\ready.mjs
if errorlevel 1 goto failed

if "%~1"=="" (node dist\cli.js serve) else node dist\cli.js %*
if not errorlevel 1 exit /b 0

:failed
rem The window must stay open for long enough to read why.
if "%~1"=="" pause
exit /b 1
