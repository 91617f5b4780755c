@echo off
rem Runs Fleetmend from its unpacked archive. JAVA_HOME and JAVA_OPTS choose the JVM and its options.
setlocal

set "JAVA_EXE=java"
if not defined JAVA_HOME goto search
set "JAVA_EXE=%JAVA_HOME:"=%\bin\java.exe"
if exist "%JAVA_EXE%" goto run
goto missing

:search
where /q java && goto run

:missing
echo fleetmend: cannot run "%JAVA_EXE%"; install Java 17 or later, or correct JAVA_HOME 1>&2
exit /b 1

:run
"%JAVA_EXE%" "@%~dp0..\conf\jvm.options" %JAVA_OPTS% -cp "%~dp0..\lib\*" io.fleetmend.cli.Main %*
exit /b %ERRORLEVEL%
