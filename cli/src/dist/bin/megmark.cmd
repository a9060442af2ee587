@echo off
rem Starts megmark on the Java that came with it, else that of JAVA_HOME or the path.
rem JAVA_OPTS adds flags such as -Xmx8g.
setlocal
for %%h in ("%~dp0..") do set "MEGMARK_HOME=%%~fh"

if exist "%MEGMARK_HOME%\runtime\" set "JAVA_HOME=%MEGMARK_HOME%\runtime"
for %%j in (java.exe) do set "JAVA=%%~$PATH:j"
if defined JAVA_HOME set "JAVA=%JAVA_HOME:"=%\bin\java.exe"
set "FAULT=Java was not found"
if not exist "%JAVA%" goto fail
for %%j in ("%JAVA%") do set "RELEASE=%%~dpj..\release"
set VERSION=17
if exist "%RELEASE%" for /f "usebackq tokens=1,2 delims==." %%k in ("%RELEASE%") do if "%%k"=="JAVA_VERSION" set VERSION=%%l
set VERSION=%VERSION:"=%
set "FAULT=this Java is older than 17"
if %VERSION% LSS 17 goto fail

rem The heap starts small and grows with the work. Java would refuse these sizes under a lower limit.
set GIVEN=given %JAVA_OPTS% %JAVA_TOOL_OPTIONS% %JDK_JAVA_OPTIONS% %_JAVA_OPTIONS%
set GIVEN=%GIVEN:"=%
set "REST=%GIVEN:-Xmx=%"
set "REST=%REST:MaxRAM=%"
set "REST=%REST:MaxHeapSize=%"
set FLAGS=
if "%REST%"=="%GIVEN%" set "FLAGS=-Xms256m -XX:NewSize=96m"
rem On a large machine, one thread would keep all the others waiting while it collects garbage.
if %NUMBER_OF_PROCESSORS% GTR 4 set "FLAGS=%FLAGS% -XX:-UseSerialGC -XX:+UseParallelGC"
if not defined MEGMARK_CLASS_ARCHIVE set "MEGMARK_CLASS_ARCHIVE=%MEGMARK_HOME%\classes.jsa"
set ARCHIVE=
if exist "%MEGMARK_CLASS_ARCHIVE%" set ARCHIVE="-XX:SharedArchiveFile=%MEGMARK_CLASS_ARCHIVE%"
if not defined MEGMARK_CLASSPATH set "MEGMARK_CLASSPATH=%MEGMARK_HOME%\lib\*"
if not defined MEGMARK_MAIN set MEGMARK_MAIN=org.megmark.cli.Main
rem megmark shares work among its own threads, so OpenBLAS need not start any.
set OPENBLAS_NUM_THREADS=1

"%JAVA%" "@%MEGMARK_HOME%\jvm.options" %ARCHIVE% %FLAGS% %JAVA_OPTS% -cp "%MEGMARK_CLASSPATH%" %MEGMARK_MAIN% %*
exit /b %ERRORLEVEL%

:fail
echo error: %FAULT%; install Java 17 or later and point JAVA_HOME at it, or use the archive that has its own 1>&2
exit /b 2
