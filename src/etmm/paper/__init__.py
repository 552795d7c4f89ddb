"""The reproduction of the paper: its data, the plan of its workflow, its verdicts and its page.

It uses the library, which never imports it.
"""
