/* A replacement for bcryptprimitives.dll, which Wine 8 lacks. Rust programs need only ProcessPrng
 * from that library. */
#include <windows.h>

/* This is the name under which Windows exports RtlGenRandom. */
BOOLEAN NTAPI SystemFunction036(PVOID buffer, ULONG length);

__declspec(dllexport) BOOL WINAPI ProcessPrng(PBYTE buffer, SIZE_T length) {
    return SystemFunction036(buffer, (ULONG)length);
}
