@echo off
rem Runs crewsync from the folder that it was unpacked in. The twin of crewsync and lib\launch.sh.
setlocal DisableDelayedExpansion

set "java=java.exe"
if defined JAVA_HOME set "java=%JAVA_HOME:"=%\bin\java.exe"

rem Java 17 is the first to know this option, and a missing Java fails here too.
"%java%" --enable-native-access=ALL-UNNAMED -version >nul 2>&1
if not errorlevel 1 goto found
echo crewsync: Java 17 or newer is needed; put it on the PATH, or name it in JAVA_HOME 1>&2
exit /b 1
:found

set "undone=-XX:-ExitOnOutOfMemoryError"
for %%c in (run demo node) do if "%~1"=="%%c" set "undone="

rem Java refuses two collectors, so the options file's is turned off when the user picks one.
setlocal EnableDelayedExpansion
set "chosen=. !JAVA_TOOL_OPTIONS! !JDK_JAVA_OPTIONS! !JAVA_OPTS! !_JAVA_OPTIONS!"
for %%c in (Serial Parallel G1 Z Shenandoah Epsilon) do if not "!chosen:+Use%%cGC=!"=="!chosen!" (
  for %%o in (Serial Parallel G1) do if not %%o==%%c set "undone=!undone! -XX:-Use%%oGC"
  if not %%c==G1 set "undone=!undone! -XX:MinHeapFreeRatio=40"
)
rem It also refuses a heap limit below the file's -Xms. 0 leaves the first size to Java.
for %%o in (-Xmx -XX:MaxHeapSize -XX:MaxRAM) do if not "!chosen:%%o=!"=="!chosen!" set "undone=!undone! -Xms0"
endlocal & set "undone=%undone%"

"%java%" "@%~dp0..\config\jvm.options" %undone% %JAVA_OPTS% -jar "%~dp0..\lib\crewsync.jar" %*
exit /b %errorlevel%
