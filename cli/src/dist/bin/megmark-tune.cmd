@echo off
rem Makes every command start sooner: Java saves the classes that a small study loads, and maps them
rem from then on. Run it once, and again after moving megmark or changing Java.
setlocal
set "MEGMARK=%~dp0megmark.cmd"
if not defined MEGMARK_CLASS_ARCHIVE set "MEGMARK_CLASS_ARCHIVE=%~dp0..\classes.jsa"
for %%a in ("%MEGMARK_CLASS_ARCHIVE%") do set "MEGMARK_CLASS_ARCHIVE=%%~fa"
if exist "%MEGMARK_CLASS_ARCHIVE%" del /f "%MEGMARK_CLASS_ARCHIVE%"
set MEGMARK_MAIN=

set "SCRATCH=%TEMP%\megmark-tune-%RANDOM%%RANDOM%"
mkdir "%SCRATCH%" || exit /b 2
pushd "%SCRATCH%"
call "%MEGMARK%" simulate --out cohort --system vectorview --people 4 --seconds 10 --rate 100 --runs 1 >log 2>&1
set JAVA_OPTS=-XX:ArchiveClassesAtExit=classes.jsa
call "%MEGMARK%" run cohort\study.toml --out out >>log 2>&1
if exist classes.jsa move /y classes.jsa "%MEGMARK_CLASS_ARCHIVE%" >>log 2>&1
if not exist "%MEGMARK_CLASS_ARCHIVE%" type log 1>&2
popd
rmdir /s /q "%SCRATCH%"

if exist "%MEGMARK_CLASS_ARCHIVE%" goto done
echo error: no class archive was written; megmark works without one 1>&2
exit /b 2

:done
echo Wrote "%MEGMARK_CLASS_ARCHIVE%"
