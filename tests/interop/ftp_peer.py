"""The other end of FTP, by libraries that are not ours.

    python ftp_peer.py serve FOLDER [PASV_HOST]   pyftpdlib; prints its port. With PASV_HOST it has no EPSV
    python ftp_peer.py call PORT                  ftplib; prints what it saw as JSON
"""

import ftplib
import io
import json
import logging
import sys


def serve(folder, pasv_host=None):
    from pyftpdlib.authorizers import DummyAuthorizer
    from pyftpdlib.handlers import FTPHandler
    from pyftpdlib.servers import FTPServer

    logging.basicConfig(level=logging.ERROR)
    FTPHandler.authorizer = DummyAuthorizer()
    FTPHandler.authorizer.add_anonymous(folder, perm="elrdfw")
    if pasv_host:
        FTPHandler.masquerade_address = pasv_host
        FTPHandler.proto_cmds = {name: rule for name, rule in FTPHandler.proto_cmds.items() if name != "EPSV"}
    server = FTPServer(("127.0.0.1", 0), FTPHandler)
    print(server.address[1], flush=True)
    server.serve_forever()


def code_of(action):
    try:
        action()
    except ftplib.Error as refusal:
        return int(str(refusal)[:3])


def call(port):
    content = bytes(range(256)) * 1000
    with ftplib.FTP(timeout=60) as ftp:
        ftp.connect("127.0.0.1", int(port))
        ftp.login()
        ftp.storbinary("STOR /é b.tmp", io.BytesIO(content))
        ftp.rename("/é b.tmp", "é b.bin")
        ftp.storbinary("STOR other", io.BytesIO(b"x"))
        ftp.delete("other")
        back = io.BytesIO()
        ftp.retrbinary("RETR é b.bin", back.write)
        seen = {"names": ftp.nlst(), "size": ftp.size("é b.bin"), "isSame": back.getvalue() == content}
        seen["missing"] = code_of(lambda: ftp.rename("nothing", "something"))
        seen["outside"] = code_of(lambda: ftp.storbinary("STOR ../x", io.BytesIO(b"x")))
        seen["unknown"] = code_of(lambda: ftp.sendcmd("DANCE"))
    print(json.dumps(seen))


if __name__ == "__main__":
    {"serve": serve, "call": call}[sys.argv[1]](*sys.argv[2:])
