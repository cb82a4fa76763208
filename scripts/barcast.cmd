@echo off
rem Runs Barcast. In a release the jar lies beside this script; in a source checkout it is built on first use.
rem Labels stand in for blocks, because a path such as "Program Files (x86)" would end a block early.
setlocal

set "JAVA=java"
if exist "%JAVA_HOME%\bin\java.exe" set "JAVA=%JAVA_HOME%\bin\java.exe"
rem Java 8 and 11, which many machines still have, lack this module.
"%JAVA%" --describe-module jdk.incubator.vector >nul 2>&1
if %ERRORLEVEL% equ 0 goto find_jar
echo barcast: Java 17 or later was not found. Install it, such as Temurin, or set JAVA_HOME to it. 1>&2
goto fail

:find_jar
set "JAR=%~dp0barcast.jar"
if exist "%JAR%" goto run
set "JAR=%~dp0..\java-server\target\barcast.jar"
if exist "%JAR%" goto run
if exist "%~dp0..\pom.xml" goto build
echo barcast: barcast.jar is missing. Unpack the whole archive, and keep its files together. 1>&2
goto fail

:build
echo Building Barcast. The first time takes a minute or two. 1>&2
pushd "%~dp0.."
call mvn -B -q -Dmaven.test.skip -Dassembly.skipAssembly -pl java-server -am package 1>&2
popd
if exist "%JAR%" goto run
echo barcast: The build failed. It needs a JDK, Maven and, the first time, a network. Or use a release archive. 1>&2
goto fail

:run
rem Without Java's own statistics an idle server wakes 20 times a second less.
set "COMMON=-XX:+UseSerialGC -XX:-UsePerfData"
rem SIMD gives the same bits, but pays only once Java has compiled it, which a short command does not live to see.
set "TUNING="
for %%c in (serve backtest tape) do if "%~1"=="%%c" set "TUNING=--add-modules=jdk.incubator.vector"
if "%~1"=="serve" goto serve
if not "%~1"=="forecast" goto launch

rem One forecast is over even before the optimising compiler has paid for itself. cli/ClassArchive.java makes the archive.
set "TUNING=-XX:TieredStopAtLevel=1"
if not defined LOCALAPPDATA goto launch
set "ARCHIVE=%LOCALAPPDATA%\Barcast\classes.jsa"
set TUNING=%TUNING% "-Dbarcast.classArchive=%ARCHIVE%"
if not exist "%ARCHIVE%" goto launch
set TUNING=%TUNING% "-XX:SharedArchiveFile=%ARCHIVE%" -XX:+VerifySharedSpaces -Xlog:disable

:launch
"%JAVA%" %TUNING% %COMMON% %BARCAST_JAVA_OPTIONS% -jar "%JAR%" %*
set "CODE=%ERRORLEVEL%"
goto finish

:serve
rem Java's warning about SIMD is discarded, as cli/StandardError.java explains. A dry run shows its other complaints.
"%JAVA%" --dry-run %COMMON% %BARCAST_JAVA_OPTIONS% -jar "%JAR%"
if %ERRORLEVEL% neq 0 goto fail
rem Java would also wake four times a second to tidy its locks. Not every Java knows that option.
set "TUNING=%TUNING% -XX:+IgnoreUnrecognizedVMOptions -XX:+UnlockDiagnosticVMOptions -XX:AsyncDeflationInterval=10000"
"%JAVA%" %TUNING% -Dbarcast.stderrOnStdin=true %COMMON% %BARCAST_JAVA_OPTIONS% -jar "%JAR%" %* 0>&2 2>nul
set "CODE=%ERRORLEVEL%"
goto finish

:fail
set "CODE=1"

:finish
rem After a double click there are no arguments, and the window would close before it could be read.
if "%~1"=="" pause
exit /b %CODE%
