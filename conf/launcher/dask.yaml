# A Dask cluster. Without an address, one that is started on this machine.
name: dask
address: null  # tcp://HOST:8786
timeout: 10  # seconds to wait for the scheduler
