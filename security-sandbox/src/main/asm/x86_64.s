# The two routines that must run outside the JVM. Processor.java holds their bytes, so that a build needs no
# assembler, and MachineCodeTest compares those with this file. aarch64.s is the same for arm64.
        .intel_syntax noprefix
        .text

# void run_steps(Step *steps): a thread's start routine. NativeThread.java describes a step.
run_steps:
        endbr64
        push    rbx
        mov     rbx, rdi
1:      mov     rax, [rbx]
        test    rax, rax
        jz      4f
        mov     rdi, [rbx + 8]
        mov     rsi, [rbx + 16]
        mov     rdx, [rbx + 24]
        mov     rcx, [rbx + 32]
        mov     r8, [rbx + 40]
        mov     r9, [rbx + 48]
        cmp     rax, 4096               # a small number is a system call, and any other a function
        jae     2f
        mov     r10, rcx
        syscall
        jmp     3f
2:      call    rax
3:      mov     [rbx + 56], eax
        add     rbx, 64
        test    [rbx - 4], eax          # the bits of the result that stop the run
        jz      1b
4:      pop     rbx
        ret

# void ask_broker(int signal, siginfo_t *info, ucontext_t *context): the handler of SIGSYS, which stands in for a
# trapped openat. BrokeredOpens.java describes its data.
        .org    128
ask_broker:
        endbr64
        push    rbx
        push    rbp
        mov     rbp, rdx
        lea     rbx, [rip + run_steps + 65536]
1:      lock bts dword ptr [rbx], 0     # one question at a time
        jnc     2f
        mov     eax, 24                 # sched_yield
        syscall
        jmp     1b
2:      mov     dword ptr [rbx + 4], -5     # EIO, unless an answer comes
        mov     qword ptr [rbx + 72], 24    # the room for a descriptor
        mov     dword ptr [rbx + 104], -24  # EMFILE, unless one arrives
        mov     rsi, [rbp + 112]        # the path: the caller's rsi
        xor     edx, edx
        test    rsi, rsi
        jz      4f
3:      inc     rdx                     # its length, with the final zero
        cmp     byte ptr [rsi + rdx - 1], 0
        jne     3b
        mov     edi, [rbx + 8]
        mov     r10d, 0x4000            # MSG_NOSIGNAL
        xor     r8d, r8d
        xor     r9d, r9d
        mov     eax, 44                 # sendto
        syscall
        test    rax, rax
        js      4f
        lea     rsi, [rbx + 32]
        xor     edx, edx
        mov     eax, 47                 # recvmsg
        syscall
4:      movsxd  rax, dword ptr [rbx + 4]
        test    rax, rax
        jnz     5f
        movsxd  rax, dword ptr [rbx + 104]
5:      mov     [rbp + 144], rax        # the result: the caller's rax
        mov     dword ptr [rbx], 0
        pop     rbp
        pop     rbx
        ret
