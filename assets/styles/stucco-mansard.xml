<style name="stucco-mansard"/>
