@echo off
rem Starts megmark. JAVA_HOME chooses the Java, and JAVA_OPTS adds flags such as -Xmx8g.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java.exe"
if %NUMBER_OF_PROCESSORS% GTR 4 set "JAVA_OPTS=-XX:-UseSerialGC -XX:+UseParallelGC %JAVA_OPTS%"
set OPENBLAS_NUM_THREADS=1
"%JAVA%" "@%~dp0..\jvm.options" %JAVA_OPTS% -cp "%~dp0..\lib\*" org.megmark.cli.Main %*
exit /b %ERRORLEVEL%
